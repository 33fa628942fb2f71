import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { loadDataset } from '../../../../tools/testing/reading.js';
import { rounds } from '../../../../tools/testing/rounds.js';
import { InputError } from '../../../core/dist/util/errors.js';
import { seededRandom } from '../../../core/dist/util/random.js';
import { scratchFolder } from '../../../splitdiv/test/folders.js';
import type { Dataset } from '../../dist/dataset/dataset.js';
import { text, tree } from './support.js';
import writeWorkbook from 'write-excel-file/node';

const ROUNDS = rounds(150, 'SPLITDIV_MUTATIONS');
const PIECES = [
  ...'()[],;:=\'"\t\n\r -.#>|%\\\0é0a',
  '1e999',
  '-1',
  'NA',
  '99999999999',
  'end;',
  'begin ',
  '__proto__',
  'Aus_bus',
  'area',
  'Total',
];
const save = scratchFolder().write;

function mutate(original: string, random: () => number): string {
  const below = (count: number): number => Math.floor(random() * count);
  let mutant = original;
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const [at, from, span] = [below(mutant.length + 1), below(mutant.length), 1 + below(12)];
    const [head, tail, piece] = [mutant.slice(0, at), mutant.slice(at), PIECES[below(PIECES.length)]];
    const forms = [piece + tail, piece + tail.slice(1), tail.slice(span), mutant.slice(from, from + span) + tail, ''];
    mutant = below(12) === 0 ? mutant.replaceAll(mutant[from], piece) : head + forms[below(forms.length)];
  }
  return mutant;
}

function expectSound({ units, taxa, costs, splits, holdings, boundary, foodWebs, mutualisms }: Dataset): void {
  const lists = [holdings, ...[...foodWebs, ...mutualisms].map(({ web }) => web)];
  const numbers = [costs, splits.weight, boundary?.perimeter ?? [], ...lists.map(({ values }) => values)];
  expect(numbers.every((values) => values.every((value) => value >= 0 && value < Infinity))).toBe(true);
  expect(lists.every(({ items }) => items.every((taxon) => taxon >= 0 && taxon < taxa.length))).toBe(true);
  expect([costs.length, holdings.start.length - 1, new Set(units).size]).toEqual([
    units.length,
    units.length,
    units.length,
  ]);
}

/** Whether the input was read. Anything but a sound dataset or an `InputError` fails the test. */
async function survives(kind: 'taxa' | 'areas', options: object, shown: string): Promise<boolean> {
  try {
    expectSound(await loadDataset(kind, options));
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw new Error(`Failed on ${JSON.stringify(shown)}`, { cause: error });
  }
}

const occurrences = text('area,taxon,n\nn,Aus_bus,1\nn,Aus_cus,2.5\ns,Dus_eus,3\n');
const foodWeb = text('predator,prey,weight,season\nAus_bus,Aus_cus,1,wet\nAus_bus,krill,2,dry\nAus_cus,krill,1,\n');
const SETS = 'begin sets; taxset n = 1-3 Fus_hus; taxset s = n 4; end;';

it.each([
  ['taxa', 'tree', "(('a a':1,b:2e0)9:3[x],c:4);\n((a_a:1,c:2):3,b:4,d:0.5);"],
  [
    'taxa',
    'tree',
    "#NEXUS begin taxa; dimensions ntax=3; taxlabels a b 'c'; end; begin trees; translate 1 a, 2 b, 3 c; tree t = [&R] ((1:1,2:2):3,3:4); end;",
  ],
  [
    'areas',
    'tree',
    '#NEXUS begin taxa; taxlabels a b c d; end; begin splits; format labels intervals; matrix 1 0.5 (0,1) 1 2, 2 1 (0,1) 3; end; begin sets; taxset n = 1-.\\2; end;',
  ],
  ['taxa', 'alignment', '>a\nACGT\n>b\nAC-A\n>c\nTN.C\n'],
  ['areas', 'occurrences', occurrences.text],
  ['areas', 'occurrences', 'Title\n"";"Aus.bus";"Aus.cus";lat\n"n";0,5;1;3\n"s";NA;TRUE;4\n'],
  ['areas', 'occurrences', 'species\tn\ts\nAus_bus\t1\t0\nAus_cus\t1,234\t2.5\n'],
  ['areas', 'occurrences', '2\nAus_bus\nAus_cus\n1\nDus_eus\n'],
  ['areas', 'occurrences', `#nexus ${SETS}`],
  ['areas', 'costs', 'area,cost,lon,lat\nn,1,3,4\ns,"1,200.5",5,6\n'],
  ['areas', 'costs', '10\nn 1\ns 2\n'],
  ['areas', 'areaTable', 'area,urban\nn,1\ns,0\n'],
  ['areas', 'boundary', 'area1,area2,length\nn,n,4\ns,s,4\nn,s,1\n'],
  ['areas', 'boundary', '2\nn 4 1\ns 1 4\n'],
  ['areas', 'include', 'area,selected\nn,1\ns,0\n'],
  ['areas', 'requireTaxa', 'taxon\nAus bus\nAus_cus Dus_eus\n'],
  ['areas', 'minAmounts', 'taxon,min\nAus_bus,50%\nAus_cus,1\n'],
  ['areas', 'rename', 'from,to\nAus_bus,Fus_hus\nx,Aus_cus\n'],
  ['taxa', 'foodWeb', foodWeb.text],
  ['taxa', 'foodWeb', '3\nAus_bus 0 1 0.5\nAus_cus 0 0 0.5\nkrill 1 0 0\n'],
  ['taxa', 'mutualism', ',bee,fly\nAus_bus,1,0\nAus_cus,2,3\n'],
  ['taxa', 'diets', 'predator,diet\nAus_bus,30%\nAus_cus,0.5\n'],
  ['taxa', 'taxonWeights', '2\nAus_bus 1\nAus_cus 2\n'],
  ['taxa', 'groups', 'taxon,status\nAus_bus,CR\nAus_cus,LC\n'],
] as const)('mutants of %s --%s (%#) give a dataset or a clear error', async (kind, role, original) => {
  const ownTaxa = role === 'tree' || role === 'alignment';
  const others = ownTaxa ? {} : kind === 'areas' ? { tree, occurrences } : { tree, foodWeb };
  const attempt = (content: string): Promise<boolean> => survives(kind, { ...others, [role]: text(content) }, content);
  expect(await attempt(original)).toBe(true);
  const random = seededRandom(original.length);
  const outcomes = new Set<boolean>();
  for (let round = 0; round < ROUNDS; round++) outcomes.add(await attempt(mutate(original, random)));
  expect(outcomes.size).toBe(2);
});

it('mutants of workbooks and gzip files give a dataset or a clear error', async () => {
  const workbook = await writeWorkbook([
    ['area', 'taxon'],
    ['n', 'Aus_bus'],
  ]).toBuffer();
  const random = seededRandom(1);
  for (const original of [workbook, gzipSync(occurrences.text)]) {
    expect(await survives('areas', { tree, occurrences: save('packed', original) }, 'the original')).toBe(true);
    for (let round = 0; round < ROUNDS / 4; round++) {
      const mutant = Buffer.from(mutate(original.toString('latin1'), random), 'latin1');
      await survives('areas', { tree, occurrences: save('packed', mutant) }, `round ${round}`);
    }
  }
});

it.each([...'([\'", \t\n1.#-=', 'a ', '1 ', '\n '])('a long run of %j is no trap', async (piece) => {
  const run = piece.repeat(30_000);
  for (const content of [`${run}x`, `#NEXUS begin sets; taxset a = ${run}x;`])
    await survives('areas', { tree: text(content) }, piece);
  await survives('taxa', { alignment: text(`>a\n${run}x`) }, piece);
  for (const role of ['occurrences', 'costs', 'include']) {
    for (const content of [`x${run}x`, `area,taxon,cost\nn,Aus_bus,1${run}x`]) {
      await survives('areas', { tree, occurrences, [role]: text(content) }, piece);
    }
  }
});
