import { describe, expect, it } from 'vitest';
import { loadDataset } from '../../../../tools/testing/reading.js';
import { byName, diversityOfNames, named, text, tree } from './support.js';

const read = (options: object) => loadDataset('taxa', { tree, ...options });
const websOf = async (options: object, kind: 'foodWebs' | 'mutualisms' = 'foodWebs') => {
  const data = await read(options);
  return data[kind].map(({ web }) => named(web, data.taxa, data.taxa));
};

describe('trees', () => {
  it('are pooled after a burn-in in each file, across spellings', async () => {
    const files = [text('(gone,b);(a_a:1,b:1);'), text("(x:9,b:9);('A a':2,b:2,c:6);")];
    const data = await read({ tree: files, burnIn: '50%' });
    expect(data.taxa).toEqual(['a_a', 'b', 'c']);
    expect([diversityOfNames(data), diversityOfNames(data, ['a_a', 'b'])]).toEqual([6, 3]);
    await expect(read({ tree: files, burnIn: 2 })).rejects.toThrow(/leaves none/);
  });

  it('keep apart two spellings that share a tree', async () => {
    expect((await read({ tree: text('(a:1,A:1);(a:1,b:1);') })).taxa).toEqual(['a', 'A', 'b']);
  });

  it('need lengths, of which none is negative', async () => {
    await expect(read({ tree: text('((a:1,b):1,c:1);') })).rejects.toThrow(/"b".*--unit-lengths/);
    expect(diversityOfNames(await read({ tree: text('((a,b),c);'), unitLengths: true }))).toBe(4);
    const negative = await read({ tree: text('(a:-1,b:2);') });
    expect([diversityOfNames(negative), negative.warnings]).toEqual([
      2,
      ['input: set 1 negative branch length to zero.'],
    ]);
  });

  it('are rooted at an outgroup, as networks are', async () => {
    expect(diversityOfNames(await read({ outgroup: 'aus bus' }), ['Fus_hus'])).toBe(25);
    const network = text('#nexus begin taxa; taxlabels a b c d; end; begin splits; matrix 1 1 2, 2 1 3, 4 4; end;');
    expect(diversityOfNames(await read({ tree: network, outgroup: 'a' }), ['d'])).toBe(7);
    expect(diversityOfNames(await read({ tree: [network, network] }), ['b', 'c'])).toBe(3);
    await expect(read({ tree: network, rooted: true })).rejects.toThrow(/no root/);
    await expect(read({ tree: [network, tree] })).rejects.toThrow(/cannot be pooled/);
  });
});

describe('other measures', () => {
  it('count segregating sites', async () => {
    const data = await loadDataset('taxa', { alignment: text('>a\nAAAA\n>b\nAC-C\n>c\nACGG') });
    expect([diversityOfNames(data), diversityOfNames(data, ['a', 'b']), diversityOfNames(data, ['b', 'c'])]).toEqual([
      3, 2, 1,
    ]);
  });

  it("add taxon weights, after PDA's scale", async () => {
    const pair = ['Aus_bus', 'Aus_cus'];
    expect(diversityOfNames(await read({ taxonWeights: text('taxon,weight\nAus bus,10') }), pair)).toBe(13);
    expect(diversityOfNames(await read({ taxonWeights: text('0.5\nAus_bus 10\nDus_eus 1') }), pair)).toBe(11.5);
    expect(diversityOfNames(await loadDataset('taxa', { taxonWeights: text('a,2\nb,3') }))).toBe(5);
  });
});

describe('food webs', () => {
  const DIETS = { Aus_bus: { Dus_eus: 0.25, krill: 0.75 }, Aus_cus: { Aus_bus: 1 } };

  it.each([
    [
      'links',
      'Prey,Consumer,Share\nDus eus,Aus bus,1\nkrill,Aus bus,3\nAus bus,Aus bus,9\nAus bus,Aus cus,2\nkrill,Aus cus,0',
      {},
    ],
    ['named columns', 'to,from,w\nAus_bus,Dus_eus,1\nAus_bus,krill,3\nAus_cus,Aus_bus,1', { predatorColumn: 'to' }],
    ['prey in rows', ',Aus_bus,Aus_cus\nDus_eus,0.25,0\nkrill,0.75,0\nAus_bus,0,1', {}],
    ['predators in rows', ',Dus_eus,krill,Aus_bus\nAus_bus,25,75,0\nAus_cus,0,0,100', {}],
    ['a stated way round', ',Dus_eus,krill,Aus_bus\nAus_bus,2,6,0\nAus_cus,0,0,3', { webRows: 'predators' }],
    ["PDA's matrix", '4\nAus_bus 0 1 0 0\nAus_cus 0 0 0 0\nDus_eus 1 0 0 0\nkrill 3 0 0 0', {}],
  ])('are read from %s', async (_, web, more) =>
    expect(await websOf({ foodWeb: text(web), ...more })).toEqual([DIETS]),
  );

  it('give equal shares without weights', async () => {
    const foodWeb = [
      ['predator', 'prey'],
      ['Aus_bus', 'a'],
      ['Aus_bus', 'a'],
      ['Aus_bus', 'b'],
    ];
    expect(await websOf({ foodWeb })).toEqual([{ Aus_bus: { a: 0.5, b: 0.5 } }]);
  });

  it('never take a direction in silence', async () => {
    await expect(read({ foodWeb: text('source,target\nAus_bus,Aus_cus') })).rejects.toThrow(/--predator-column/);
    expect((await read({ foodWeb: text('Aus_bus,Aus_cus') })).warnings[0]).toMatch(/--predator-column/);
    expect((await read({ foodWeb: text(',Aus_bus,a\nAus_bus,0,1\na,0,0') })).warnings[0]).toMatch(
      /prey in rows.*--web-rows/,
    );
  });

  it('have seasons, from a column or from files', async () => {
    const seasons = [
      { Aus_bus: { a: 1 }, Aus_cus: { a: 1 } },
      { Aus_bus: { b: 1 }, Aus_cus: { a: 1 } },
    ];
    expect(await websOf({ foodWeb: text('predator,prey,season\nAus_bus,a,wet\nAus_bus,b,dry\nAus_cus,a,') })).toEqual(
      seasons,
    );
    const foodWeb = ['a', 'b'].map((prey) => text(`predator,prey\nAus_bus,${prey}\nAus_cus,a`));
    expect(await websOf({ foodWeb })).toEqual(seasons);
  });

  it('take diets and outside food by predator', async () => {
    const foodWeb = text('predator,prey\nAus_bus,Aus_cus');
    const data = await read({
      foodWeb,
      diets: text('predator,diet (%)\nAus bus,30'),
      outsideFood: '10%',
      outsideFoods: text('Aus_cus,25%'),
    });
    expect(byName(data.taxa, data.diets)).toMatchObject({ Aus_bus: 0.3, Aus_cus: NaN });
    expect([...data.outsideFood!]).toEqual([0.1, 0.25, 0.1, 0.1, 0.1]);
    await expect(read({ foodWeb, diets: text('Aus_bus,30') })).rejects.toThrow(/Write 0.3 or 30%/);
  });

  it('need a cost for each node', async () => {
    const costs = text('Aus_bus,1\nAus_cus,1\nDus_eus,1\nFus_gus,1\nFus_hus,1\nkril,1');
    await expect(read({ foodWeb: text('predator,prey\nAus_bus,krill'), costs })).rejects.toThrow(
      /"krill" \(nearest: "kril"\)/,
    );
  });
});

it('reads mutualisms one way or both', async () => {
  const mutualism = ['dependent,partner\nAus_bus,bee', 'plant,pollinator\nAus_bus,bee', ',bee\nAus_bus,3'].map(
    (table) => text(table),
  );
  const both = { Aus_bus: { bee: 1 }, bee: { Aus_bus: 1 } };
  expect(await websOf({ mutualism }, 'mutualisms')).toEqual([{ Aus_bus: { bee: 1 } }, both, both]);
});

it('reads groups', async () => {
  const groups = text('Species,Family,IUCN\nAus bus,A,CR\nAus cus,A,NA\nDus eus,D,cr');
  expect((await read({ groups })).taxonGroups).toEqual(new Map([['CR', [0, 2]]]));
  expect([...(await read({ groups, groupColumn: 'family' })).taxonGroups!.keys()]).toEqual(['A', 'D']);
});
