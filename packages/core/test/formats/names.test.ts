import { expect, it } from 'vitest';
import { NameIndex } from '../../dist/names/name-index.js';
import { Synonyms } from '../../dist/names/synonyms.js';

const index = new NameIndex(['Aus_bus', "O'Neil é", 'Cus-dus (L.)', '001', '2001', '1.5_5', 'Twin', 'twin']);

it.each([
  ['aus  BUS ', 0],
  ['Aus.bus', 0],
  ['"Aus\u00a0bus"', 0],
  ['O’Neil e\u0301', 1],
  ['O.Neil.é', 1],
  ['Cus.dus..L..', 2],
  ['X2001', 4],
  ['twin', 7],
  ['Ausbus', -1],
  ['Aus_buss', -1],
  ['1', -1],
  ['-2001', -1],
  ['1_5.5', -1],
])('finds %j at %i', (name, at) => expect(index.find(name)).toBe(at));

it('never merges two names', () => expect(() => index.find('TWIN')).toThrow(/could be "Twin" or "twin"/));

it('follows a synonym from either side', () => {
  const synonyms = new Synonyms([['Old name', 'New_name']]);
  expect(new NameIndex(['x', 'New name'], synonyms).find('old_name')).toBe(1);
  expect(new NameIndex(['x', 'Old_name'], synonyms).find('New name')).toBe(1);
});
