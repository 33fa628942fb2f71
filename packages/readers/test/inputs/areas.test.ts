import { describe, expect, it } from 'vitest';
import { loadDataset } from '../../../../tools/testing/reading.js';
import { byName, holdingsOf, text, tree } from './support.js';

const occurrences = text('area,taxon\n1,Aus_bus\n2,Aus_cus\n3,Dus_eus');
const read = (files: Record<string, string>, more = {}) =>
  loadDataset('areas', {
    tree,
    occurrences,
    ...Object.fromEntries(Object.entries(files).map(([role, content]) => [role, text(content)])),
    ...more,
  });

describe('costs', () => {
  it.each([
    ['a header', 'cost,lon,id\n3,9,1\n1,9,2\n2,9,3'],
    ['no header', '1,3\n2,1\n3,2'],
    ['a header in another language', 'Zelle;Preis\n1;3,0 €\n2;1\n3;2'],
    ['a misleading header', 'route,code,cost\n7,1,3\n8,2,1\n9,3,2'],
    ["PDA's budget", '5\n1\t3\n2 1\n3  2'],
  ])('are read with %s', async (_, costs) => {
    const data = await read({ costs });
    expect(byName(data.units, data.costs)).toEqual({ 1: 3, 2: 1, 3: 2 });
    expect(data.fileBudget).toBe(costs.startsWith('5') ? 5 : undefined);
  });

  it('bring empty areas, other columns and coordinates', async () => {
    const data = await read({
      costs: 'area,cost,urban,lon,lat\n1,1,yes,10,50\n2,1,no,11,50\n3,1,no,12,50\n4,1,no,13,50',
    });
    expect(data.unitColumns.get('urban')).toEqual(['yes', 'no', 'no', 'no']);
    expect(data.geography?.points?.[3]).toEqual([13, 50]);
  });

  it('can be a column of the areas table', async () => {
    const data = await read({ areaTable: 'area,rent\n3,7\n2,8\n1,9' }, { costColumn: 'Rent' });
    expect([...data.costs]).toEqual([9, 8, 7]);
  });

  it.each([
    ['area,cost\n1,1\n2,NA\n3,1', /no cost for "2"/],
    ['area,cost\n1,1\n2,1\n3,1\n1,2', /line 5: "1" already has the cost 1/],
    ['area,cost\n1,1,5\n2,1,5\n3,1,5', /has 3 cells/],
    ['area,low,high\n1,1,2\n2,1,2\n3,1,2', /--cost-column/],
  ])('refuse %j', (costs, message) => expect(read({ costs })).rejects.toThrow(message));
});

describe('borders', () => {
  it.each([
    ['a list', 'id1,id2,boundary\n1,1,4\n2,2,5\n3,3,6\n1,2,3\n2,3,1'],
    ['both ways round, with no header', '1,2,3\n2,1,3\n3,2,1\n2,3,1\n1,1,4\n2,2,5\n3,3,6'],
    ['a matrix', ',1,2,3\n1,4,3,0\n2,3,5,1\n3,0,1,6'],
    ['half a matrix', 'area,1,2,3\n1,4,3,\n2,,5,1\n3,,,6'],
    ["PDA's matrix", '3\n1 4 3 0\n2 3 5 1\n3 0 1 6'],
  ])('are read from %s', async (_, boundary) => {
    const { perimeter, first, second, length } = (await read({ boundary })).boundary!;
    expect([perimeter, first, second, length].map((values) => [...values])).toEqual([
      [4, 5, 6],
      [0, 1],
      [1, 2],
      [3, 1],
    ]);
  });

  it('stand in for a missing perimeter, with a warning', async () => {
    const data = await read({ boundary: 'from,to,length\n1,2,3\n2,3,1' });
    expect([...data.boundary!.perimeter]).toEqual([3, 4, 1]);
    expect(data.warnings.join()).toMatch(/no perimeter is given for 3 areas/);
  });

  it.each([
    ['1,2,3\n2,1,4', /line 2: .*both 3 and 4/],
    ['1,1,1\n1,2,3', /whole perimeter/],
    ['3\n1 4 3\n2 3 5\n3 0 1', /must be square/],
  ])('refuse %j', (boundary, message) => expect(read({ boundary })).rejects.toThrow(message));
});

describe("PDA's areas", () => {
  const HELD = { 1: { Aus_bus: 1, Dus_eus: 1 }, 2: { Fus_hus: 1 } };
  const SETS = 'begin sets; taxset 1 = Aus_bus Dus_eus; taxset 2 = 5; end;';

  it.each(['2\nAus_bus\nDus_eus\n\n1\nFus_hus\n', '2 Aus_bus Dus_eus\n1 Fus_hus', `#nexus\n${SETS}`])(
    'are read from %j',
    async (sets) => expect(holdingsOf(await read({ occurrences: sets }))).toEqual(HELD),
  );

  it('may be in the file of the tree', async () => {
    const both = text(`#nexus begin trees; tree t = ${tree.text} end; ${SETS}`);
    expect(holdingsOf(await loadDataset('areas', { tree: both }))).toEqual(HELD);
  });
});

describe('lists of names', () => {
  it.each([
    '1\n3\n1',
    'area\r\n"1"\r\n\r\n# note\n3,',
    '1 3',
    '1, 3',
    'area,selected,cost\n1,1,2\n2,0,3\n3,TRUE,1',
    '"","x"\n"7",1\n"8",3',
  ])('are read from %j', async (include) => expect((await read({ include })).included).toEqual([0, 2]));

  it('must match, and must not contradict each other', async () => {
    await expect(read({ requireTaxa: 'Aus bus\nAus cuss' })).rejects.toThrow(/"Aus cuss" \(nearest: "Aus_cus"\)/);
    await expect(read({ include: '1' }, { exclude: ['1'] })).rejects.toThrow(/Both included and excluded: "1"/);
  });
});
