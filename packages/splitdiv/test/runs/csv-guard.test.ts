import { readFileSync } from 'node:fs';
import { compare, run, runScenario, score, selectAreas } from 'splitdiv';
import { expect, it } from 'vitest';
import { folderWith } from '../folders.js';

const AREAS = ['-1500:-2500', '=a', '@b c', '+d', '-12', 'plain'];
const occurrences = AREAS.map((area, at) => ({ area, taxon: `t${at}` }));
const guarded = ({ warnings }: { warnings: readonly string[] }) =>
  warnings.filter((warning) => warning.includes('--no-csv-guard')).map((warning) => warning.split(': ')[0]);
const text = (path: string) => readFileSync(path, 'utf8');

it('names each file in which a name gets an apostrophe, also in the saved result', async () => {
  const at = folderWith();
  const files = { out: [at('a.json'), at('a.csv')], tables: at('t'), writeModel: at('m.lp') };
  const options = { occurrences, size: 5, presolve: false, areaDiversity: true, robustness: true, ...files };
  const changed = [at('m.lp.map.csv'), at('a.csv'), at('t/area-diversity.csv')];
  const result = await selectAreas(options);
  expect(guarded(result)).toEqual(changed);
  expect(result.warnings.join()).toContain('before 4 cells');
  expect(JSON.parse(text(at('a.json'))).warnings).toEqual(result.warnings);

  const plain = await selectAreas({ ...options, csvGuard: false });
  expect(guarded(plain)).toEqual([]);
  expect(plain.settings).toEqual(result.settings);
  for (const path of changed) expect(text(path)).toMatch(/^[^']*-1500:-2500[^']*$/);
});

it('does the same for a range, a score and a comparison', async () => {
  const out = folderWith()('a.csv');
  const include = [AREAS[0]];
  const first = await selectAreas({ occurrences, size: 1, include });
  const commands = [
    (csvGuard: boolean) => run({ kind: 'areas', occurrences, size: '1:2', jobs: 1, include, out, csvGuard }),
    (csvGuard: boolean) => score({ occurrences, selection: include, out, csvGuard }),
    (csvGuard: boolean) => compare({ first, second: first, out, csvGuard }),
  ];
  for (const command of commands) {
    for (const csvGuard of [true, false]) {
      expect(guarded(await command(csvGuard))).toEqual(csvGuard ? [out] : []);
      expect(text(out).includes("'-1500")).toBe(csvGuard);
    }
  }
});

it('reads a guarded file back as a selection and as a list to include', async () => {
  const out = folderWith()('a.csv');
  const { selected } = await selectAreas({ occurrences, size: 4, include: AREAS.slice(0, 4), out });
  expect(selected.toSorted()).toEqual(AREAS.slice(0, 4).sort());
  expect(await score({ occurrences, selection: out })).toMatchObject({ selected, warnings: [] });
  expect(await selectAreas({ occurrences, size: 4, include: out })).toMatchObject({ selected, warnings: [] });
});

it('is turned off for every step of a scenario, and no point is solved again', async () => {
  const at = folderWith({
    'sites.csv': 'area,taxon\n-1:-2,a\n-1:-2,b\n-1:-3,c\n',
    'study.yaml': `version: 1\nkind: areas\noccurrences: sites.csv\noutDir: out\nsteps:
  - { name: one, size: 1 }
  - { name: both, kind: compare, first: { step: one }, second: { step: one } }`,
  });
  const before = await runScenario(at('study.yaml'));
  expect(before.steps.flatMap(({ result }) => guarded(result!))).toEqual([at('out/one.csv'), at('out/both.csv')]);
  const after = await runScenario(at('study.yaml'), { csvGuard: false });
  expect(text(at('out/one.csv')) + text(at('out/both.csv'))).not.toContain("'");
  // A point that was solved again would have another run time.
  expect(after.steps[0].result).toEqual({ ...before.steps[0].result, warnings: [] });
});
