import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter } from 'node:path';
import { selectAreas, selectTaxa } from 'splitdiv';
import { describe, expect, it } from 'vitest';
import { hasProgram, hasSharedData, sharedPath } from '../../../../tools/testing/needs.js';
import { folderWith } from '../folders.js';
import { study, workplace } from './support.js';

const { files } = study(1, 4000);
const hasPda = hasProgram('iqtree2');
const hasGurobi = hasPda && hasProgram('cbc') && hasSharedData() && existsSync(sharedPath('pda-on-cbc'));

function theirs(line: string, extension = '.pda'): string {
  const path = folderWith(files);
  const env = { ...process.env, PATH: `${sharedPath('pda-on-cbc')}${delimiter}${process.env.PATH}` };
  execFileSync('iqtree2', line.split(' '), { cwd: path(), env, stdio: 'ignore' });
  const read = (ending: string) =>
    readdirSync(path())
      .filter((name) => name.endsWith(ending))
      .map((name) => readFileSync(path(name), 'utf8'))
      .join('');
  // The stand-in for Gurobi repeats its last answer when CBC cannot read a program.
  expect(read('.cbc.log')).not.toMatch(/model not valid/);
  return read(extension);
}

async function ours(line: string): Promise<string> {
  const { path, pda } = workplace(files);
  return readFileSync((await pda(line)).files[0], 'utf8').replaceAll(`${path()}/`, '');
}

const lines = (report: string, pattern: RegExp): string[] => report.split('\n').filter((line) => pattern.test(line));

async function expectSame(line: string, pattern: RegExp, read = lines): Promise<void> {
  const expected = read(theirs(line), pattern);
  expect(expected).not.toEqual([]);
  expect(read(await ours(line), pattern)).toEqual(expected);
}

const inAnyOrder = (report: string, pattern: RegExp): string[] => lines(report, pattern).sort();
const SCORES = /^For .* optimal PD score is/;
const TABLE_AND_SETS =
  /^(For .* is |Size-k|Budget {2}| +\d+ +[\d.]+ +[\d.]+ +\d+$|The optimal|which contains|\w(\t.*)?$)/;

describe.skipIf(!hasPda)('the real PDA on a tree', () => {
  it.each([
    'tree.nwk -k 3',
    'tree.nwk -k 2:8 -redo',
    'tree.nwk -k 3 -root',
    'rooted.nwk -k 2:4',
    'tree.nwk -k 3 -o d',
    'tree.nwk -k 4 -if taxa.txt',
    'tree.nwk -k 3 -e weights.txt',
    'rooted.nwk -k 3 -e weights.txt',
  ])('chooses the same: %s', (line) =>
    expectSame(line, /^(For k|The optimal|Type of measure|Tree size|\w$)/, inAnyOrder),
  );

  it.each([
    'tree.nwk -ts sets.nex',
    'tree.nwk -ts sets.nex -excl -endem -compl P,R',
    'rooted.nwk -ts sets.nex -excl -endem -compl Q',
    'tree.nwk -ts sets.nex -o h -excl -endem -compl Q',
    'tree.nwk -ts sets.nex -if taxa.txt -endem',
    'tree.nwk -ts sets.nex -e weights.txt -excl',
    'net-sets.nex -excl -endem -compl P',
  ])('scores the same: %s', (line) =>
    expectSame(line, /^( *Name| +[P-U] )/, (report, pattern) =>
      lines(report, pattern).map((row) => row.trim().split(/ +/).join()),
    ),
  );

  it('counts a length after the root', () => expectSame('stem.nwk -k 3', SCORES));

  it('scores counted sets the same', () => expectSame('tree.nwk -ts sets.txt', /^(Set \d|\w$)/, inAnyOrder));

  it('lays out random sets the same', async () => {
    const shape = (text: string) => text.replace(/ {2}[\d.]+/g, ' x');
    const line = 'tree.nwk -dd 4 -k 2:6:2';
    expect(shape(await ours(line))).toEqual(shape(theirs(line, '.randompd')));
  });

  it('finds the same optimal set by exhaustion', () => expectSame('net.nex -k 4 -all -lim 5 -exhaust', TABLE_AND_SETS));
});

describe.skipIf(!hasGurobi)('the real PDA with a solver', () => {
  it.each([
    'net.nex -k 2:6:2 -gurobi',
    'tree.nwk -ts sets.nex -k 1:2',
    'tree.nwk -ts sets.nex -u area-costs.txt',
    'net-sets.nex -k 2',
  ])('gives the same table and sets: %s', (line) => expectSame(line, TABLE_AND_SETS, inAnyOrder));

  it.each([
    'net.nex -k 3 -o d',
    'net.nex -k 3 -if taxa.txt',
    'net.nex -k 3 -e weights.txt',
    'tree.nwk -u taxon-costs.txt',
    'tree.nwk -u taxon-costs.txt -bud 12',
    'tree.nwk -u taxon-costs.txt -o d',
    'tree.nwk -ts sets.txt -k 2',
    'tree.nwk -ts sets.nex -k 2 -ia areas.txt',
    'tree.nwk -ts sets.nex -k 1 -o h',
    'tree.nwk -ts sets.nex -u area-costs.txt -bound bound.txt -blm 0.25',
    'tree.nwk -ts sets.nex -u area-costs.txt -bound bound.txt -bud 9',
    'tree.nwk -ts sets.nex -k 3 -bound bound.txt -blm 0.1',
  ])('gives the same score: %s', (line) => expectSame(line, SCORES));

  it.each(['-pp 0.6', '-pp 1', '-pp 0.7 -o h'])('finds the same least cost: %s', (goal) =>
    expectSame(`tree.nwk -ts sets.nex -u area-costs.txt ${goal}`, /requires/, (report, pattern) =>
      lines(report, pattern).map((line) => line.replace(/.*requires/, '')),
    ),
  );

  it.each([
    'tree.nwk -eco web.txt -k 4',
    'tree.nwk -eco web.txt -k% 70 -diet 60',
    'rooted.nwk -eco web.txt -k 4 -diet 30',
    'net.nex -eco web.txt -k 5 -if taxa.txt',
  ])('keeps as much of a food web: %s', (line) => expectSame(line, /of the optimal subset/));
});

/** What is ours to word, and the counts in which PDA takes a root for a taxon. */
const OWN_WORDS = /^(Search algorithm|Time used|Finished time|WARNING|Network size).*|(?<= and covers ).*/;
/** The paragraphs that explain, by their first words and their number of lines. */
const PROSE = [
  /^Note: (You|One)(.*\n){3}/m,
  /^Note: (The|At)(.*\n){4}/m,
  /^\(\*\)(.*\n){3}/m,
  /^The following(.*\n){4}/m,
];

/** The lines from the banner's end to the finishing time, with the prose left blank. */
function layout(report: string): string[] {
  const blanked = PROSE.reduce((text, prose) => text.replace(prose, (found) => found.replace(/.+/g, '')), report);
  const all = blanked.split('\n').map((line) => line.replace(OWN_WORDS, '$1'));
  return all.slice(3, all.indexOf('Finished time'));
}

describe.skipIf(!hasGurobi)('the lines of the real PDA', () => {
  it.each([
    'tree.nwk -ts sets.nex -excl -endem -compl P,R',
    'rooted.nex -ts sets.nex -excl -endem',
    'rooted.nex -ts sets.nex -rooted',
    'rooted.nex -ts sets.nex -o h',
    'net.nex -ts sets.nex -if taxa.txt',
    'rooted.nex -k 2:4',
    'trees.nex -ts sets.nex',
    'trees.nex -k 3 -e weights.txt',
    'twins.nwk -ts sets.nex -mult',
    'net.nex -k 2:8',
    'net.nex -k 3 -all -exhaust',
    'tree.nwk -mk 2 -k 4 -lp',
    'tree.nwk -u taxon-costs.txt -mb 6 -bud 40',
    'tree.nwk -ts sets.nex -k 1:6',
    'tree.nwk -ts sets.nex -u area-costs.txt -bound bound.txt -blm 0.25',
    'tree.nwk -eco web.txt -k 4 -diet 30',
    'net.nex -eco web.txt -k 4',
  ])('are ours: %s', (line) => expectSame(line, /./, layout));

  it.each([
    'tree.nwk -k 3 -pr',
    'rooted.nwk -k 2:4 --greedy',
    'rooted.nwk -ts sets.nex -if taxa.txt -e weights.txt',
    'tree.nwk -k 7 --pruning -o d',
  ])('are ours but for the order of the tips: %s', (line) =>
    expectSame(line, /./, (report) => layout(report).map((one) => one.replace(/^(\w|\(.*;)$/, 'tips'))),
  );
});

describe("PDA's files in the ordinary commands", () => {
  it.each([
    ['tree.nwk -u taxon-costs.txt', selectTaxa, { tree: 'tree.nwk', costs: 'taxon-costs.txt' }, {}],
    ['net.nex -k 3 -e weights.txt', selectTaxa, { tree: 'net.nex', taxonWeights: 'weights.txt' }, { size: 3 }],
    [
      'tree.nwk -k 5 -eco web.txt -diet 60 -if taxa.txt',
      selectTaxa,
      { tree: 'tree.nwk', foodWeb: 'web.txt', include: 'taxa.txt' },
      { size: 5, diet: 0.6 },
    ],
    ['tree.nwk -ts sets.txt -k 2', selectAreas, { tree: 'tree.nwk', occurrences: 'sets.txt' }, { size: 2 }],
    ['net-sets.nex -k 2', selectAreas, { tree: 'net-sets.nex', occurrences: 'net-sets.nex' }, { size: 2 }],
    [
      'tree.nwk -ts sets.nex -u area-costs.txt -bound bound.txt -blm 0.25 -ia areas.txt',
      selectAreas,
      {
        tree: 'tree.nwk',
        occurrences: 'sets.nex',
        costs: 'area-costs.txt',
        boundary: 'bound.txt',
        include: 'areas.txt',
      },
      { blm: 0.25 },
    ],
  ])('give what %s gives', async (line, select, named, more) => {
    const { path, pda } = workplace(files);
    const paths = Object.fromEntries(Object.entries(named).map(([option, name]) => [option, path(name)]));
    const { status, diversity } = await select({ ...paths, ...more });
    expect({ status, diversity }).toEqual({ status: 'optimal', diversity: (await pda(line)).results![0].diversity });
  });
});
