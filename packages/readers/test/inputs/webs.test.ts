import { checkInputs, score } from 'splitdiv';
import { describe, expect, it } from 'vitest';
import { loadDataset } from '../../../../tools/testing/reading.js';
import { named, text, tree } from './support.js';

async function read(options: object, kind: 'foodWebs' | 'mutualisms' = 'foodWebs') {
  const data = await loadDataset('taxa', { tree, ...options });
  return {
    webs: data[kind].map(({ web }) => named(web, data.taxa, data.taxa)),
    outside: data.foodWebs.map(({ outsideFood }) => outsideFood && [...outsideFood]),
    taxa: data.taxa,
    notes: data.notes.join('\n'),
    warnings: data.warnings.filter((warning) => !warning.includes('does not mention')).join('\n'),
  };
}

describe('interaction types', () => {
  const rows = [
    'Aus bus,eats,Aus cus',
    'Dus eus,eatenBy,Aus bus',
    'Fus gus,has parasite,Fus hus',
    'Aus cus,pollinates,Fus gus',
    'Fus hus,pollinatedBy,Aus cus',
    'Dus eus,epiphyteOf,Fus gus',
    'Dus eus,interactsWith,stone',
  ];
  const globi = (header: string) => text([header, ...rows].join('\n'));
  const GLOBI = 'source_taxon_name,interaction_type,target_taxon_name';

  it.each([
    [GLOBI, {}],
    [GLOBI, { predatorColumn: 'source_taxon_name', preyColumn: 'target_taxon_name' }],
    [GLOBI, { predatorColumn: 'target_taxon_name' }],
    ['sourceTaxonName,interactionTypeName,targetTaxonName', {}],
    ['one,verb,other', {}],
    ['predator,type,prey', {}],
    ['', {}],
  ])('give the direction and the kind under %j with %j', async (header, more) => {
    const { webs, notes, warnings, taxa } = await read({ foodWeb: globi(header), ...more });
    expect(webs).toEqual([{ Aus_bus: { Aus_cus: 0.5, Dus_eus: 0.5 }, Fus_hus: { Fus_gus: 1 } }]);
    expect(/^(predator|$)/.test(header) ? warnings : notes).toMatch(
      /turned round (2 rows \("eatenBy" 1, "has parasite" 1\)|1 row \("eats" 1\))/,
    );
    expect(warnings).toMatch(/left out 4 rows \("pollinates" 1, .*"interactsWith" 1\)/);
    expect(taxa).not.toContain('stone');
  });

  it('give a mutualism its partners and hosts, and no meals', async () => {
    expect((await read({ mutualism: globi(GLOBI) }, 'mutualisms')).webs).toEqual([
      {
        Aus_cus: { Fus_gus: 0.5, Fus_hus: 0.5 },
        Dus_eus: { Fus_gus: 1 },
        Fus_gus: { Aus_cus: 1 },
        Fus_hus: { Aus_cus: 1 },
      },
    ]);
    const stated = text('dependent,partner,type\nFus gus,Aus cus,pollinatedBy\nAus bus,Dus eus,visits');
    expect((await read({ mutualism: stated }, 'mutualisms')).webs).toEqual([
      { Fus_gus: { Aus_cus: 1 }, Aus_bus: { Dus_eus: 1 } },
    ]);
    await expect(read({ mutualism: text(`${GLOBI}\n${rows[0]}`) })).rejects.toThrow(/Give it as --food-web/);
  });

  it('leave the direction of a noun to the headers', async () => {
    const body = '\nAus bus,Aus cus,predation\nAus bus,Dus eus,competition\nFus gus,Aus cus,odd';
    const { webs, warnings } = await read({ foodWeb: text(`prey,predator,type${body}`) });
    expect(webs).toEqual([{ Aus_cus: { Aus_bus: 0.5, Fus_gus: 0.5 } }]);
    expect(warnings).toMatch(/kept 1 row \("odd" 1\)/);
    await expect(read({ foodWeb: text(`source,target,type${body}`) })).rejects.toThrow(/--predator-column/);
  });

  it('give a commensal no direction', async () => {
    const mutualism = text(`${GLOBI}\nAus bus,commensalistOf,Aus cus\nDus eus,roostOf,Fus gus`);
    const { webs, warnings } = await read({ mutualism }, 'mutualisms');
    expect(webs).toEqual([{ Fus_gus: { Dus_eus: 1 } }]);
    expect(warnings).toMatch(/"commensalistOf" 1\) whose type has no direction/);
  });

  it('make no link of a refuted claim or a nameless taxon', async () => {
    const claims = ['Aus bus,eats,Aus cus,support', 'Aus bus,eats,Dus eus,refute', 'Aus cus,eats,no name,support'];
    const rows = claims.map((row) => row.replace(/\w+$/, 'https://en.wiktionary.org/wiki/$&'));
    const { webs, notes, warnings } = await read({ foodWeb: text([`${GLOBI},argumentTypeId`, ...rows].join('\n')) });
    expect(webs).toEqual([{ Aus_bus: { Aus_cus: 1 } }]);
    expect([notes, warnings].join()).toMatch(/1 row marked as refuted[^]*1 row with "no name"/);
  });

  it('take no id for a weight', async () => {
    const foodWeb = text(`${GLOBI},record\nAus bus,eats,Aus cus,7\nAus bus,eats,Dus eus,21`);
    expect((await read({ foodWeb })).webs).toEqual([{ Aus_bus: { Aus_cus: 0.5, Dus_eus: 0.5 } }]);
  });
});

describe('other columns of a list', () => {
  const warningsOn = async (header: string, values: string[]) => {
    const links = ['Aus bus,Dus eus', 'Aus bus,Fus gus', 'Aus cus,Dus eus', 'Aus cus,Fus gus'];
    const foodWeb = text([`predator,prey,${header}`, ...links.map((link, at) => `${link},${values[at]}`)].join('\n'));
    return (await read({ foodWeb })).warnings;
  };

  it.each([
    ['site', ['a', 'a', 'b', 'b']],
    ['year', ['2001', '2001', '2002', '2002']],
    ['when', ['wet', 'dry', 'dry', 'wet']],
    ['body_mass', ['3', '4', '5', '6']],
  ])('draw a warning when %j could change the web', async (header, values) =>
    expect(await warningsOn(header, values)).toContain(`"${header}"`),
  );

  it.each([
    ['prey_family', ['Didae', 'Fidae', 'Didae', 'Fidae']],
    ['reference', ['Ann', 'Bo', 'Bo', 'Ann']],
  ])('draw none when %j cannot', async (header, values) => expect(await warningsOn(header, values)).toBe(''));
});

describe("Ecopath's diets", () => {
  const DIETS = { Aus_bus: { Aus_cus: 0.25, Dus_eus: 0.75 }, Aus_cus: { Dus_eus: 1 } };
  const EXPORT =
    ',Prey \\ predator,2,3\n1,Dus eus,0.375,1\n2,Aus bus,,\n3,Aus cus,0.125,\n,Import,0.5,0\n,Sum,1,1\n,(1 - Sum),-1E-08,0';

  it.each([
    ['an export', EXPORT],
    ['decimal commas', EXPORT.replaceAll(',', ';').replace(/\.(\d+)/g, ',$10')],
    ["R's headers", EXPORT.replace(',Prey \\ predator,2,3', 'X,Prey...predator,X2,X3')],
    ['numbers in the names', 'Group,2,3\n1 Dus eus,37.5,100\n2 Aus bus,,\n3 Aus cus,12.5,\nImport,50,'],
    ['named columns', 'Group,Aus bus,Aus cus\nDus eus,0.375,1\nAus cus,0.125,0\nImport,0.5,0'],
    ['predators in rows', ',Dus eus,Aus cus,Import\nAus bus,0.375,0.125,0.5\nAus cus,1,0,0'],
    [
      'numbered prey in columns',
      ',Group,1,2,3,Import,Sum\n1,Dus eus,0,0,0,0,0\n2,Aus bus,0.375,0,0.125,0.5,1\n3,Aus cus,1,0,0,0,1',
    ],
    [
      'a list',
      'predator,prey,diet\nAus bus,Dus eus,3\nAus bus,Aus cus,1\nAus bus,Import,4\nAus bus,Sum,8\nAus cus,Dus eus,1',
    ],
  ])('are read from %s', async (_, web) =>
    expect(await read({ foodWeb: text(web) })).toMatchObject({
      webs: [DIETS],
      outside: [[0.5, 0, 0, 0, 0]],
      warnings: '',
    }),
  );

  it('lend their direction to no other matrix with numbered columns', async () => {
    const matrix = (corner: string, share: number) =>
      text(`,${corner},1,2,3\n1,Aus bus,0,${share},${share}\n2,Aus cus,0,0,1\n3,Dus eus,0,0,0`);
    for (const foodWeb of [matrix('Group', 0.5), matrix('Predator \\ prey', 1)])
      expect((await read({ foodWeb })).webs).toEqual([
        { Aus_bus: { Aus_cus: 0.5, Dus_eus: 0.5 }, Aus_cus: { Dus_eus: 1 } },
      ]);
    expect((await read({ foodWeb: matrix('Group', 1) })).warnings).toMatch(/--web-rows predators/);
  });

  it('count imports towards a diet, and not as prey', async () => {
    const viable = async (options: object) =>
      (await score({ tree, foodWeb: text(EXPORT), selection: ['Aus bus'], ...options })).viable;
    expect(await viable({})).toBe(false);
    expect(await viable({ selection: ['Aus bus', 'Dus eus'] })).toBe(true);
    expect(await viable({ outsideFood: '10%' })).toBe(true);
    expect([await viable({ diet: '50%' }), await viable({ diet: '51%' })]).toEqual([true, false]);
  });

  it('import by season', async () => {
    const dry = EXPORT.replace('0.375', '0.1875').replace('0.125', '0.0625').replace('Import,0.5', 'Import,0.75');
    const [header] = EXPORT.split('\n');
    const rowsOf = (web: string, season: string) =>
      web
        .split('\n')
        .slice(1)
        .map((row) => `${season},${row}`);
    const stacked = [`season,${header}`, ...rowsOf(EXPORT, 'wet'), ...rowsOf(dry, 'dry')].join('\n');
    for (const foodWeb of [[text(EXPORT), text(dry)], text(stacked)]) {
      const { webs, outside } = await read({ foodWeb });
      expect([webs, outside.map((shares) => shares?.[0])]).toEqual([
        [DIETS, DIETS],
        [0.5, 0.75],
      ]);
    }
  });

  it('are not mended in silence', async () => {
    await expect(read({ foodWeb: text(EXPORT.replace('2,3', '2,9')) })).rejects.toThrow(/predator "9"/);
    await expect(read({ foodWeb: text(EXPORT.replace('2,3', '2,#REF!')) })).rejects.toThrow(/predator "#REF!"/);
    expect((await read({ foodWeb: text(EXPORT.replace('Import,0.5', 'Import,0')) })).warnings).toMatch(
      /do not sum to 1.*"Aus bus"/,
    );
  });
});

describe('free food', () => {
  const foodWeb = text('predator,prey\nAus_bus,Detritus\nAus_bus,Aus_cus\nAus_cus,Aus_bus');

  it('is suggested for detritus', async () => {
    expect((await read({ foodWeb })).warnings).toMatch(/"Detritus".*--free-food/);
    expect(await read({ foodWeb, freeFood: ['detritus'] })).toMatchObject({
      warnings: '',
      outside: [[0.5, 0, 0, 0, 0]],
    });
  });

  it('needs no cost, may have one, and grounds a cycle', async () => {
    const costs = 'taxon,cost\nAus_bus,1\nAus_cus,1\nDus_eus,1\nFus_gus,1\nFus_hus,1';
    for (const table of [costs, `${costs}\nDetritus,9`]) {
      const check = await checkInputs({ tree, foodWeb, freeFood: ['Detritus'], costs: text(table) });
      expect(check).toMatchObject({
        unitCount: 5,
        totalCost: 5,
        warnings: [expect.stringMatching(/does not mention/)],
      });
    }
  });

  it('must be in the web, and cannot be excluded or a partner', async () => {
    const mutualism = text('dependent,partner\nDus_eus,Detritus');
    await expect(read({ foodWeb, freeFood: ['Detritus'], mutualism })).rejects.toThrow(/cannot be a partner/);
    await expect(read({ foodWeb, freeFood: ['Detritis'] })).rejects.toThrow(/nearest: "Detritus"/);
    await expect(read({ foodWeb, freeFood: ['Detritus'], exclude: ['Detritus'] })).rejects.toThrow(/Both free food/);
  });
});
