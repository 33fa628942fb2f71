import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { checkInputs, exportSplits } from 'splitdiv';
import { describe, expect, it } from 'vitest';
import { hasProgram, hasSharedData, sharedPath } from '../../../../tools/testing/needs.js';
import { loadDataset } from '../../../../tools/testing/reading.js';
import { scratchFolder } from '../folders.js';
import { diversityOfNames, named, text, tree } from '../../../readers/test/inputs/support.js';

const save = scratchFolder().write;
const trees = text('((a:1,b:2):3,c:4,d:5);\n((a:3,c:2):1,(b:2,d:1):1);');

describe('check', () => {
  it('lists every unmatched name, beyond those that a warning shows', async () => {
    const tips = Array.from({ length: 60 }, (_, at) => `Genus_species${at}`);
    const check = await checkInputs({
      tree: text(`(${tips.map((tip) => `${tip}:1`).join()});`),
      occurrences: tips.map((tip, at) => ({ area: `a${at % 2}`, taxon: at < 25 ? `x${tip}` : tip })),
    });
    expect(check).toMatchObject({ kind: 'areas', unitCount: 2, occurrenceCount: 60, totalDiversity: 35 });
    expect(check.unmatched.map(({ nearest }) => nearest)).toEqual(tips.slice(0, 25));
  });

  it('finds predators that can never be fed', async () => {
    const check = await checkInputs({ tree, foodWeb: text('predator,prey\nAus_bus,Aus_cus\nAus_cus,Aus_bus') });
    expect(check.warnings.at(-1)).toMatch(/never be chosen: "Aus_bus", "Aus_cus"/);
  });

  it('refuses options that do not apply', async () => {
    await expect(checkInputs({ tree, size: 2 } as object)).rejects.toThrow(/--size does not apply to check/);
    await expect(checkInputs({ tree, occurrences: tree, foodWeb: tree })).rejects.toThrow(/--food-web does not apply/);
  });
});

describe('splits', () => {
  it('keep the mean diversity of every pair', async () => {
    const network = await loadDataset('taxa', { tree: text((await exportSplits({ tree: trees })).nexus) });
    const pairs = ['ab', 'ac', 'ad', 'bc', 'bd', 'cd'].map((pair) => diversityOfNames(network, [...pair]));
    expect(pairs).toEqual([5, 6.5, 7.5, 7.5, 6.5, 7]);
  });

  it.skipIf(!hasProgram('iqtree2'))('are read by PDA', async () => {
    const out = save('network.nex', '');
    await exportSplits({ tree: trees, out });
    execFileSync('iqtree2', [out, '-ts', save('sets.txt', '2\na\nc\n')], { stdio: 'ignore' });
    expect(readFileSync(`${out}.pda`, 'utf8')).toMatch(/score of 6\.5\b/);
  });

  it('refuse partial splits, and never replace an input', async () => {
    await expect(exportSplits({ tree: text('(a:1,b:1,c:1);(a:1,b:1);') })).rejects.toThrow(/splits are partial/);
    const path = save('trees.nwk', trees.text);
    await expect(exportSplits({ tree: path, out: path })).rejects.toThrow(/would replace the input/);
  });
});

it('both run from the command line', () => {
  const program = fileURLToPath(new URL('../../../cli/bin/splitdiv.js', import.meta.url));
  const cwd = fileURLToPath(new URL('../../../../test-data/small', import.meta.url));
  const run = (line: string) => spawnSync(process.execPath, [program, ...line.split(' ')], { cwd, encoding: 'utf8' });
  const check = 'check --tree tree.nwk --occurrences occurrences-typo.csv';
  expect(run(check)).toMatchObject({ status: 0, stdout: expect.stringMatching(/Aus_cuss +Aus_cus /) });
  expect(run(`${check} --strict`).status).toBe(2);
  expect(run('splits --tree tree.nwk').stdout).toMatch(/^#NEXUS[^]*nsplits=7/);
});

describe.skipIf(!hasSharedData())('published files', () => {
  it('load, unless they have no branch lengths', async () => {
    const files = readdirSync(sharedPath('data'), { recursive: true, encoding: 'utf8' }).filter(
      (file) => /\.(nwk|nex|tre|trees|nxs|con|t|stree6)$|RAxML/i.test(file) && !/^(small|reports)/.test(file),
    );
    expect(files.length).toBeGreaterThan(30);
    for (const file of files) {
      const path = sharedPath('data', file);
      const unitLengths = /bootstrap\.woodmouse|woodmouse\.mrbayes/.test(file);
      if (unitLengths) await expect(loadDataset('taxa', { tree: path })).rejects.toThrow(/no branch lengths/);
      expect(diversityOfNames(await loadDataset('taxa', { tree: path, unitLengths }))).toBeGreaterThan(0);
    }
  });

  it('give the same reef web as a matrix and as links', async () => {
    const reef = (file: string): string => sharedPath('data/caribbean-reef', file);
    const [matrix, links] = await Promise.all(
      ['FW_008.csv', 'foodweb.csv'].map(async (file) => {
        const data = await loadDataset('taxa', {
          tree: reef('tree.nwk'),
          foodWeb: reef(file),
          rename: reef('name_map.csv'),
        });
        const { web } = data.foodWebs[0];
        return named({ ...web, values: web.values.map((share) => Number(share.toFixed(10))) }, data.taxa, data.taxa);
      }),
    );
    expect(matrix).toEqual(links);
  });
});
