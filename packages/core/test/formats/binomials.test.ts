import { expect, it } from 'vitest';
import { poolTrees } from '../../dist/diversity/pool-trees.js';
import { parseTreeFile } from '../../dist/formats/tree-file.js';
import { NameIndex } from '../../dist/names/name-index.js';
import { currentCategory, redListCode } from '../../dist/names/red-list.js';
import { Synonyms } from '../../dist/names/synonyms.js';
import { TaxonIndex } from '../../dist/names/taxon-index.js';

const bothWays = (a: string, b: string): number[] => [new TaxonIndex([a]).find(b), new TaxonIndex([b]).find(a)];

it.each([
  'Aus bus L.',
  'Aus bus L., 1758',
  'Aus bus (Linnaeus, 1758)',
  'Aus bus (L.) Mill.',
  'Aus bus (Hook.f.) R.Br. ex Benth. & Hook. f.',
  'Aus bus L.f.',
  "Aus bus (d'Orbigny & Lafresnaye, 1837)",
  'Aus bus van der Hoeven, 1855',
  'Aus bus Müll.Arg.',
  'Aus bus É. Geoffroy Saint-Hilaire, 1803',
  'Aus bus Wang, Li et al., 2019',
  'Aus bus X.Y.Wang',
  'Aus bus DC.',
  'Aus.bus..L...Mill.',
  'Aus (Cus) bus Gray, [1825]',
  'Aus_bus_ott123',
  'Aus bus ott123',
  'Aus_bus_(species_in_domain_Eukaryota)_ott5',
  'Aus_bus_-species_in_kingdom_Archaeplastida-_ott5',
  'Aus_bus*',
  'Aus_bus**',
  '†Aus bus',
  'Aus:bus',
  'Aus-bus',
  's__Aus bus',
  'Aus_bus_OM1934',
  'Aus_bus_CM_705_4',
  'Aus_bus_Genbank',
  'NC_012345.1_Aus_bus',
  'Fabaceae_Aus_bus',
  'Aus_bus_MURIDAE_RODENTIA',
])('reads %j as Aus bus', (label) => expect(bothWays('Aus_bus', label)).toEqual([0, 0]));

it.each([
  ['Aus_bus_ott1', 'Aus bus (L.) Mill.'],
  ['Aus bus L.', 'Aus bus Linnaeus, 1758'],
  ['Aus bus Hook.f.', 'Aus bus Hooker fil.'],
  ['Aus_bus_OM12', 'Aus bus Mill.'],
  ['Aus_bus_cus', 'Aus bus L. subsp. cus (Mill.) Sm.'],
  ['Aus bus ssp. cus', 'Aus bus subsp. cus'],
  ['Aus_x_bus', 'Aus ×bus L.'],
  ['Aus_sp._1_ott7', 'Aus sp. 1'],
])('reads %j as %j', (a, b) => expect(bothWays(a, b)).toEqual([0, 0]));

it.each([
  ...[
    ...['subsp. cus', 'cus', 'L. var. cus', 'L. f. cus', 'var. A', '2', 'B', 'B1', 'II', '1850', '?'],
    ...['× Aus cus', 'x cus', 'X Cus', 'L. × A. cus Mill.', 'OM12 x Aus cus', '& Aus cus', '/ cus', "'Alba'"],
    ...['Subsp. Cus', 'Var. Cus', 'S.L.', 'ASV12'],
    ...['agg.', 's.l.', 'Complex', 'auct. non L.', 'sensu Mill.', 'Clade A', 'OTU12', '(juvenile)', 'Adult', 'cf.'],
  ].map((rest) => ['Aus bus', `Aus bus ${rest}`]),
  ...['Aus cf. bus', 'cf. Aus bus', 'Aus aff. bus L.', 'Aus × bus', '×Aus bus', 'Aus', 'Aus bus-cus', 'Aus bus,CR'].map(
    (other) => ['Aus bus', other],
  ),
  ['Aus sp. 1', 'Aus sp. 2'],
  ['Aus sp.', 'Aus sp. Kenya'],
  ['Aus sp. A', 'Aus sp. B'],
  ['Aus cf. bus', 'Aus aff. bus'],
  ['Aus bus subsp. cus', 'Aus bus subsp. dus'],
  ['Aus bus subsp. cus', 'Aus bus var. cus'],
  ['Aus bus L.', 'Aus bus Lam.'],
  ['Aus bus L.', 'Aus bus L.f.'],
  ['Aus bus Hook.', 'Aus bus Hook. f.'],
  ['uncultured_bacterium', 'uncultured bacterium AB12'],
  ['Human herpesvirus', 'Human herpesvirus HHV10'],
  ['Aus_bus_(species_in_kingdom_Metazoa)_ott1', 'Aus bus (species in kingdom Archaeplastida)'],
  ['Aus bus L. Bolus', 'Aus bus L.'],
  ['Aus bus Gray, 1825', 'Aus bus Gray, 1870'],
  ['Aus_bus_ott1', 'Aus_bus_ott2'],
  ['Aus_bus_OM12', 'Aus_bus_OM13'],
])('keeps %j and %j apart', (a, b) => expect(bothWays(a, b)).toEqual([-1, -1]));

it.each([
  [['Aus_bus_ott1', 'Aus_bus_ott2']],
  [['Aus_bus_OM12', 'Aus_bus_OM13']],
  [['Aus_bus_OM12', 'Aus_bus_2']],
  [['Aus bus L.', 'Aus bus Mill.']],
])('does not choose between %j', (tips) =>
  expect(new TaxonIndex(tips).matchAll(['Aus bus'])).toEqual([
    { index: -1, doubt: `"Aus bus" could be "${tips[0]}" or "${tips[1]}"` },
  ]),
);

it("reads a species as its nominate subspecies only when that is the species' one tip", () => {
  expect(bothWays('Aus_bus_bus', 'Aus bus L.')).toEqual([0, -1]);
  expect(new TaxonIndex(['Aus_bus_bus', 'Aus_bus_cus']).find('Aus bus')).toBe(-1);
});

it('tells homonyms apart by their authors', () => {
  expect(new TaxonIndex(['Aus bus L.', 'Aus bus Mill.']).find('Aus bus Miller, 1768')).toBe(1);
  const matches = new TaxonIndex(['Aus_bus']).matchAll(['Aus bus L.', 'Aus bus Mill.', 'Aus bus']);
  expect(matches.map(({ index }) => index)).toEqual([-1, -1, 0]);
  expect(matches[0].doubt).toMatch(/both fit "Aus_bus", but the authorities differ/);
});

it('leaves other names, such as those of areas, alone', () => {
  expect(new NameIndex(['Long meadow']).find('Long meadow Farm')).toBe(-1);
});

it('follows synonyms on the binomial, unless that leads to two tips', () => {
  const synonyms = new Synonyms([['Old name Mill.', 'New name L.']]);
  expect(new TaxonIndex(['x', 'New_name_ott1'], synonyms).find('Old name')).toBe(1);
  expect(new TaxonIndex(['x', 'Old_name_ott1'], synonyms).find('New name')).toBe(1);
  expect(new TaxonIndex(['Old_name_ott1', 'New_name_ott2'], synonyms).find('Old name')).toBe(-1);
});

it('does not take a tip for the synonym that is its homonym', () => {
  const synonyms = new Synonyms([
    ['Aus bus Mill.', 'Cus dus'],
    ['Aus bus L.', 'Aus bus L.'],
  ]);
  expect(
    ['Cus dus', 'Aus bus Mill.', 'Aus bus L.'].map((name) => new TaxonIndex(['Aus_bus'], synonyms).find(name)),
  ).toEqual([-1, -1, 0]);
});

it('pools trees across marks, but not homonyms', () => {
  const pooled = (text: string): readonly string[] => {
    const { labels, trees } = parseTreeFile(text, 'trees');
    return poolTrees([{ taxa: labels, trees }]).taxa;
  };
  expect(pooled('(A_a*:1,B_b_ott1:1);(A_a:1,B_b:1);')).toEqual(['A_a*', 'B_b_ott1']);
  expect(pooled('(A_a_ott1:1,b:1);(A_a_ott2:1,b:1);')).toEqual(['A_a_ott1', 'b', 'A_a_ott2']);
});

it.each([
  ['CRITICALLY_ENDANGERED', 'CR'],
  ['Endangered (EN)', 'EN'],
  ['VU - vulnerable', 'VU'],
  ['Extinct in the wild', 'EW'],
  ['Critically Endangered (Possibly Extinct)', 'CR'],
  ['Lower Risk/near threatened', 'NT'],
  ['LR/lc', 'LC'],
  ['Lower risk: conservation dependent', 'LR/cd'],
])('counts the Red List category %j as %s', (text, code) => expect(currentCategory(redListCode(text)!)).toBe(code));
