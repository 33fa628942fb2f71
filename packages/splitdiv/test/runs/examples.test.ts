import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runScenario } from 'splitdiv';
import { expect, it } from 'vitest';
import { folderWith } from '../folders.js';
import { landscape } from './support.js';

const ROOT = fileURLToPath(new URL('../../../../', import.meta.url));

const blocksOf = (page: string, language: string): string[] =>
  [...readFileSync(ROOT + page, 'utf8').matchAll(new RegExp(`^\`{3}${language}\n([^]*?)^\`{3}`, 'gm'))].map(
    ([, code]) => code,
  );

const outputOf = (input: string): string =>
  execFileSync(process.execPath, ['--input-type=module'], { input, cwd: ROOT, encoding: 'utf8', stdio: 'pipe' });

it.each(['README.md', 'packages/splitdiv/README.md', 'packages/core/README.md'])(
  'prints what %s says it does',
  (page) => {
    const [code] = blocksOf(page, 'js');
    const promised = [...code.matchAll(/^console\.log.*; \/\/ (.*)$/gm)].map(([, line]) => line);
    expect(outputOf(code).trim().split('\n')).toEqual(promised);
  },
);

it("runs the examples of the library's page", () => {
  const [curve, stopping] = blocksOf('docs/reference/library.md', 'js').map(outputOf);
  expect(curve).toMatch(/^5 \S+\n10 \S+\n15 \S+\n20 \S+\n$/);
  expect(stopping).toMatch(/^(optimal null|feasible interrupt)/);
});

it("runs the example of the scenarios' page", async () => {
  const { files } = landscape(2);
  const at = folderWith({
    'study.yaml': blocksOf('docs/reference/scenarios.md', 'yaml')[0],
    'flora/tree.nwk': files['tree.nwk'],
    'flora/occurrences.csv': files['sites.csv'],
  });
  const { steps } = await runScenario(at('study.yaml'), { jobs: 1 });
  const [curve, best, , rich, difference] = steps.map(({ result }) => result as any);
  expect(curve.results[1].diversity).toBeCloseTo(best.diversity, 9);
  expect(difference.diversityDifference).toBe(best.diversity - rich.diversity);
  expect(JSON.parse(readFileSync(at('results/difference.json'), 'utf8')).both).toEqual(difference.both);
});
