import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { InputError } from 'splitdiv';
import { describe, expect, it } from 'vitest';
import { parseArguments } from '../../dist/node/pda/command/arguments.js';
import { shown } from '../../dist/node/pda/text/format.js';
import { subsetsOf } from '../runs/support.js';
import { diversityIn, study, workplace } from './support.js';

const DIVERSITIES = ['tree.nwk', 'rooted.nwk', 'trees.nwk', 'net.nex'] as const;
const setsOf = ({ selected, alternatives = [] }) =>
  [selected, ...alternatives.map((one) => one.selected)].map((set) => [...set].sort().join('')).sort();

describe.each(DIVERSITIES)('against brute force on %s', (file) => {
  it.each(['tree.nwk', 'rooted.nwk'].includes(file) ? [1, 2, 3, 4, 5, 6] : [1, 2])('-min, seed %i', async (seed) => {
    const { taxa, files, splits } = study(seed);
    const isPlain = seed % 2 === 1;
    const weights = [
      { side: ['a'], weight: 30 },
      { side: ['d'], weight: 7 },
    ];
    const score = (set) =>
      isPlain ? diversityIn(splits[file], set) : 2 * diversityIn(splits[file], set) + diversityIn(weights, set);
    const { results } = await workplace(files).pda(
      `${file} -min -k 1:8${isPlain ? '' : ' -if taxa.txt -e weights.txt'}`,
    );
    const allowed = subsetsOf(taxa).filter((set) => isPlain || (set.includes('b') && set.includes('d')));
    expect(results).toHaveLength(8);
    for (const { point, status, selected, diversity } of results!) {
      const sets = allowed.filter((set) => set.length === point.size);
      expect(status).toBe(sets.length > 0 ? 'optimal' : 'infeasible');
      if (sets.length === 0) continue;
      expect(sets).toContainEqual([...selected].sort());
      expect([diversity, score(selected)]).toEqual(Array(2).fill(Math.min(...sets.map(score))));
    }
  });

  it('-if with areas', async () => {
    const { held, files, splits } = study(3);
    const kept = subsetsOf(held).flatMap((areas) => (areas.length === 2 ? [areas.flat()] : []));
    const allowed = kept.filter((taxa) => taxa.includes('b') && taxa.includes('d'));
    const { results } = await workplace(files).pda(`${file} -ts sets.nex -k 2 -if taxa.txt`);
    expect(results![0].diversity).toBe(Math.max(...allowed.map((taxa) => diversityIn(splits[file], taxa))));
  });

  it.each([
    ['', Math.max],
    [' -min', Math.min],
  ])('-all%s', async (flag, best) => {
    const { taxa, files, splits } = study(7, 2);
    const sets = subsetsOf(taxa).filter((set) => set.length === 2);
    const optimum = best(...sets.map((set) => diversityIn(splits[file], set)));
    const expected = sets.filter((set) => diversityIn(splits[file], set) === optimum).map((set) => set.join(''));
    const { results } = await workplace(files).pda(`${file} -k 2 -all${flag}`);
    expect([setsOf(results![0]), results![0].alternativesEnd]).toEqual([expected.sort(), 'complete']);
  });
});

describe('a tree whose root has two children', () => {
  const tree = '((a:1,b:2):3,(c:4,d:5):6);';
  const files = {
    't.nwk': tree,
    't.nex': `[A note]\n#NEXUS\nbegin trees; tree t = [&R] ${tree} end;`,
    'sets.txt': '1\na\n2\nc\nd\n',
  };

  it.each([
    ['t.nwk', [4, 15], 'read as rooted'],
    ['t.nex', [0, 9], 'read as unrooted'],
    ['t.nex -rooted', [4, 15], undefined],
  ])('in %s scores %j', async (start, scores, note) => {
    const { sets, notes } = await workplace(files).pda(`${start} -ts sets.txt`);
    expect(sets!.map(({ own }) => own)).toEqual(scores);
    expect(/read as (un)?rooted/.exec(notes.join())?.[0]).toBe(note);
  });
});

it("takes the other spellings of PDA's options", () => {
  const read = (line: string) => ({ ...parseArguments(line.split(' ')), notes: [] });
  expect(read('-t t.nwk out -rooted -a -i keep --seed 3 -g --greedy -pr --pruning -T 2 -vv --quiet')).toMatchObject(
    read('t.nwk out -root -all -if keep -seed 3'),
  );
});

describe('the report', () => {
  const STAR = { 'star.nwk': '(a:1,b:1,c:1,d:0);', 'sets.txt': '2 a b\n2 a d\n3 a b c\n' };
  const report = async (line: string, files: Record<string, string> = STAR, options = {}) =>
    readFileSync((await workplace(files).pda(line, options)).files[0], 'utf8');

  it('has exactly k taxa, even if one adds nothing', async () => {
    expect(await report('star.nwk -k 4')).toContain('is 3\nThe optimal PD set has 4 taxa:\na\nb\nc\nd\n');
  });

  it('gives the sub-tree', async () => {
    const files = { 't.nwk': "((('a b':1,b:2):1.5,c:0.1):2,d:0.2);" };
    expect(await report('t.nwk -k 2', files)).toContain("\n('a b':1,b:2):3.5;\n");
    expect(await report('t.nwk -k 2 -o d', files)).toContain('\n(b:5.5,d:0.2);\n');
  });

  it.each(['-k 2 -all -lim 2', '-k 2 -all -lim 2 -min'])('says when %s cuts the list', async (flags) => {
    expect(await report(`star.nwk ${flags}`)).toMatch(/Found 2 PD sets[^]*PD set 2 [^]*Raise -lim/);
  });

  it('gives the best of the cheapest sets for -pp', async () => {
    expect(await report('star.nwk -ts sets.txt -pp 0.3')).toMatch(
      /For k = 1 the optimal PD score is 3\n[^]*0.3 is 1\n/,
    );
  });

  it('says when a share of the whole tree is out of reach', async () => {
    const text = await report('star.nwk -ts sets.txt -pp 0.6:0.8:0.2', { ...STAR, 'sets.txt': '2\na\nb\n' });
    expect(text).toMatch(/k = 1 the optimal PD score is 2[^]*proportion = 0.8 no set meets.* only 66.6667%/);
  });

  it.each(['-k 3', '-k 3 -min', '-pp 0.7', '-k 4 -eco web.txt'])(
    'calls nothing optimal without a proof: %s',
    async (flags) => {
      const { pda } = workplace(study(1).files);
      const { results, files } = await pda(`net.nex ${flags}`, { timeLimit: 1e-9 });
      expect(['feasible', 'unknown']).toContain(results![0].status);
      expect(readFileSync(files[0], 'utf8')).not.toMatch(/optimal/i);
    },
  );

  it('draws the same random sets for a seed', async () => {
    const { taxa, files, splits } = study(1);
    const draw = async (seed: number) => (await workplace(files).pda(`tree.nwk -dd 20 -k 3 -seed ${seed}`)).random![0];
    const possible = subsetsOf(taxa).flatMap((set) => (set.length === 3 ? diversityIn(splits['tree.nwk'], set) : []));
    expect(possible).toEqual(expect.arrayContaining([...(await draw(1)).diversities]));
    expect(await draw(1)).toEqual(await draw(1));
    expect(await draw(1)).not.toEqual(await draw(2));
  });

  it('prints numbers as PDA does', () => {
    const values = [8503.9812, 0, 999999.6, 1234567, 0.0001, 0.00001234];
    expect(values.map(shown)).toEqual(['8503.98', '0', '1e+06', '1.23457e+06', '0.0001', '1.234e-05']);
  });
});

describe('counted sets', () => {
  const tree = '((a:1,b:2):3,(c:4,d:5):1,(e:2,2:7):2);';

  it.each([
    ['1 c\n3 a b e\n', [['c'], ['a', 'b', 'e']]],
    ['1 c\n1 d\n', [['c'], ['d']]],
    ['1 a 1\nb 2 e 2', [['a'], ['b'], ['e', '2']]],
    ['1\ta\n1\tb\n2\tc\n2\td\n', [[...'ab'], [...'cd']]],
  ])('are told by their counts, not their lines: %j', async (text, expected) => {
    const { sets, inputs } = await workplace({ 'tree.nwk': tree, 'sets.txt': text }).pda('tree.nwk -ts sets.txt');
    expect(sets!.map(({ taxa }) => taxa)).toEqual(expected);
    expect(inputs.map(({ role }) => role)).toEqual(['tree', 'occurrences']);
  });

  it('name an unknown taxon, and are not written over', async () => {
    const { pda } = workplace({ 'tree.nwk': tree, 'typo.txt': '2 c z\n3 a b e\n', 'sets.txt': '1 c\n' });
    await expect(pda('tree.nwk -ts typo.txt')).rejects.toThrow(/typo.txt: .*"z"/);
    await expect(pda('tree.nwk sets.txt -ts sets.txt')).rejects.toThrow(/replace the input/);
  });
});

it('says which of the flags that it advises belong to other commands', async () => {
  const { path, pda } = workplace({ 'bare.nwk': '((a,b),c,d);' });
  await expect(pda('bare.nwk -k 2')).rejects.toThrow(/\(For --unit-lengths, use splitdiv taxa or areas, not pda.\)$/);
  writeFileSync(path('latin.nwk'), '((é:1,b:1):1,c:1,d:1);', 'latin1');
  expect((await pda('latin.nwk -k 2')).warnings).toEqual([expect.stringMatching(/\(For --encoding, use splitdiv/)]);
});

describe('a faulty command', () => {
  const { files: sound } = study(1);
  const files = {
    ...sound,
    'typo.nex': sound['sets.nex'].replace('P = ', 'P = z '),
    'typo.txt': `${sound['weights.txt']}z 1\n`,
    'borders.txt': sound['bound.txt'].replace('U', 'Z'),
  };

  it.each([
    ['tree.nwk -ts typo.nex', /typo.nex: .*"z"/],
    ['net.nex -ts typo.nex -k 2', /typo.nex: .*"z"/],
    ['tree.nwk -k 2 -e typo.txt', /typo.txt: .*"z"/],
    ['tree.nwk -ts sets.nex -k 3 -bound borders.txt', /borders.txt.*"Z"/],
    ['tree.nwk -mk 4 -k 3', /-mk starts a range/],
    ['tree.nwk -k 3 -bb 1000', /no option "-bb"/],
    ['tree.nwk -k', /-k needs a value/],
    ['tree.nwk -k 2.5', /whole number/],
    ['tree.nwk -k 9', /8 taxa/],
    ['tree.nwk -k 2 -k 3', /twice/],
    ['tree.nwk -pp 95', /0 to 1/],
    ['tree.nwk', /Say what to do/],
    ['-k 3', /Name the tree/],
    ['tree.nwk -k 3 -u taxon-costs.txt', /-k and -u/],
    ['tree.nwk -k 3 -diet 30', /without -eco/],
    ['tree.nwk -k 3 -ia areas.txt', /-ia is about areas/],
    ['tree.nwk -k 3 -o z', /-o "z"/],
    ['tree.nwk -ts sets.nex -compl P,Z', /no area "Z"/],
    ['net.nex -k 3 -root', /no root/],
    ['tree.nwk tree.nwk -k 3', /replace the input/],
    ['tree.nwk sets.nex -ts sets.nex', /replace the input/],
  ])('%s is refused and writes nothing', async (line, message) => {
    const { path, pda } = workplace(files);
    const error = await pda(line).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
    expect(existsSync(path('tree.nwk.pda'))).toBe(false);
    for (const name of ['tree.nwk', 'sets.nex']) expect(readFileSync(path(name), 'utf8')).toBe(files[name]);
  });
});
