import { InputError, run, score, selectAreas, selectTaxa } from 'splitdiv';
import { expect, it } from 'vitest';
import { countOf, parseCount } from '../../../readers/dist/options/amounts.js';
import { expandRange } from '../../dist/plan/ranges.js';
import { small } from './support.js';

const tree = small('tree.nwk');
const occurrences = small('occurrences.csv');

it.each<[object, string]>([
  [{}, 'Say what to aim for'],
  [{ size: 2, foodweb: 'x' }, 'Did you mean "foodWeb"?'],
  [{ size: 2, 'time-limit': 3 }, 'Did you mean "timeLimit"?'],
  [{ size: 2.5 }, 'whole number'],
  [{ size: NaN }, 'not NaN'],
  [{ size: null }, 'not null'],
  [{ size: -1 }, 'negative'],
  [{ size: '10%' }, 'allows none of the 5'],
  [{ size: 'two' }, 'not "two"'],
  [{ size: '2:4' }, 'Call run()'],
  [{ target: 95 }, 'write 95%'],
  [{ target: '101%' }, 'above 100%'],
  [{ target: '50%', size: 2 }, 'only one of them'],
  [{ size: 2, gap: 1 }, 'write 1%'],
  [{ size: 2, diet: '30%' }, 'no effect without --food-web'],
  [{ size: 2, occurrences }, 'does not apply to taxa'],
  [{ size: 2, rooted: 'yes' }, 'true or false'],
  [{ size: 2, threads: 0 }, 'at least 1'],
  [{ size: 2, timeLimit: 0 }, 'above 0'],
  [{ size: 2, solver: 'gurobi' }, 'no solver called'],
  [{ size: 2, nested: true }, 'needs a range'],
  [{ size: 2, worstCase: true }, 'several trees'],
  [{ size: 2, signal: {} }, 'AbortSignal'],
  [{ size: 2, selection: ['Aus_bus'] }, 'it is for score'],
  [{ size: 2, groups: [{ taxon: 'Aus_bus', group: 'CR' }], requireGroup: 'EN' }, 'no group "EN"'],
  [{ size: 2, groups: [{ taxon: 'Aus_bus', group: 'CR' }], requireGroup: 'CR:2' }, 'more than the 1'],
])('refuses %j', async (options, message) => {
  const error = await selectTaxa({ tree, ...options }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});

it('refuses what is no request at all', async () => {
  await expect(selectTaxa(undefined as any)).rejects.toThrow('must be an object');
  await expect(run({ kind: 'sites' } as any)).rejects.toThrow('"taxa", "areas" or "marxan"');
  await expect(selectAreas({ tree, occurrences, target: 1, blm: 1 })).rejects.toThrow('--boundary or --geometry');
  await expect(score({ tree, selection: [], solver: 'cbc' } as any)).rejects.toThrow('solves nothing');
});

it('takes undefined and false as not given', async () => {
  const result = await selectTaxa({ tree, size: 2, diet: undefined, connected: false });
  expect(result.objective).toBe(26);
});

it('rounds a percentage without the error of binary fractions', () => {
  for (let percent = 0; percent <= 100; percent++) {
    for (const total of [100, 249, 700]) {
      expect(countOf(parseCount(`${percent}%`, ''), total)).toBe(Math.floor((percent * total) / 100));
      expect(countOf(parseCount(`${percent}%`, ''), total, Math.ceil)).toBe(Math.ceil((percent * total) / 100));
    }
  }
});

it.each([
  ['2:8:2', [2, 4, 6, 8]],
  ['2:7:2', [2, 4, 6]],
  ['0:0.3:0.1', [0, 0.1, 0.2, 0.3]],
  ['97:99:1%', ['97%', '98%', '99%']],
  ['90%:100%:5%', ['90%', '95%', '100%']],
  ['1:3,10', [1, 2, 3, 10]],
  [
    [5, '10%'],
    [5, '10%'],
  ],
])('expands %j', (range, values) => expect(expandRange(range, '--size')).toEqual(values));

it.each([
  ['8:2', 'backwards'],
  ['1:5:0', 'above 0'],
  ['0.5:0.9', 'passes its end'],
  ['1:', 'from:to:step'],
  ['100,000', 'without commas'],
  ['10%,20', 'mixes'],
  ['1:1e9', 'longer step'],
])('refuses the range %s', (range, message) => expect(() => expandRange(range, '--size')).toThrow(message));
