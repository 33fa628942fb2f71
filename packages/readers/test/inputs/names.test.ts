import { score, selectTaxa } from 'splitdiv';
import { describe, expect, it } from 'vitest';
import { loadDataset } from '../../../../tools/testing/reading.js';
import { holdingsOf, text, tree } from './support.js';

const marked = text('((Aus_bus_ott1:1,Aus_cus*:2):3,(Dus_eus_OM12:4,(Fus_gus_OM13:5,Fus_gus_OM14:6):7):8);', 'tree');

describe('binomials', () => {
  it('match in every input, each with a note', async () => {
    const data = await loadDataset('taxa', {
      tree: marked,
      foodWeb: text('predator,prey\nAus bus L.,Dus eus', 'web'),
      costs: text('taxon,cost\nAus bus,2\nAus cus,3\nDus:eus,4\nFus_gus_OM13,5\nFus_gus_OM14,6', 'costs'),
      taxonWeights: text('taxon,weight\n"Aus cus (L., 1758)",7', 'weights'),
      groups: text('taxon,group\nDus eus Mill.,CR', 'groups'),
      include: text('Aus bus L., 1758\nAus cus (Gray, 1825)', 'list'),
    });
    expect([[...data.costs], [...data.foodWebs[0].web.items], data.taxonWeights![1]]).toEqual([
      [2, 3, 4, 5, 6],
      [2],
      7,
    ]);
    expect([data.taxonGroups!.get('CR'), data.included]).toEqual([[2], [0, 1]]);
    const noted = data.notes.filter((note) => note.includes('on the binomial')).map((note) => note.split(':')[0]);
    expect(noted.sort()).toEqual(['costs', 'groups', 'list', 'web', 'weights']);
    expect((await score({ tree: marked, selection: ['Aus bus', 'Aus cus L.'] })).diversity).toBe(3);
  });

  it('name the outgroup', async () => {
    expect((await score({ tree: marked, outgroup: 'Aus bus L.', selection: ['Aus cus'] })).diversity).toBe(3);
    await expect(loadDataset('taxa', { tree: marked, outgroup: 'Fus gus' })).rejects.toThrow(/could be/);
  });

  it('say why a name was not matched', async () => {
    const occurrences = text('area,taxon\na,Aus bus\na,Aus cus\nb,Fus gus\nb,Dus eus subsp. minor');
    const { warnings } = await loadDataset('areas', { tree: marked, occurrences });
    const why = /"Fus gus" could be "Fus_gus_OM13" or "Fus_gus_OM14".*minor" is not read as .*below the species/;
    expect(warnings.join('\n')).toMatch(why);
    await expect(loadDataset('areas', { tree: marked, occurrences, strict: true })).rejects.toThrow(why);
    await expect(loadDataset('taxa', { tree: marked, include: ['Fus gus'] })).rejects.toThrow(/could be/);
  });

  it('never take the next name or cell of a list for an authority', async () => {
    const included = async (list: string) => (await loadDataset('taxa', { tree, include: text(list) })).included;
    expect(await included('taxon,selected\nAus bus L.,FALSE\nAus cus L.,TRUE')).toEqual([1]);
    await expect(included('Aus bus L.\nAus cus L., 1758\nAus typo L., 1758')).rejects.toThrow(/named "Aus typo/);
    await expect(included('Aus_bus Typo')).rejects.toThrow(/more than one name/);
  });

  it('join no areas, and with no tree no taxa', async () => {
    const data = await loadDataset('areas', {
      occurrences: text('area,taxon\nOak wood,Aus bus\nOak wood Farm,Aus bus L.'),
    });
    expect(holdingsOf(data)).toEqual({ 'Oak wood': { 'Aus bus': 1 }, 'Oak wood Farm': { 'Aus bus L.': 1 } });
    expect(data.warnings.join()).toMatch(/same binomial.*--rename/);
  });
});

describe('Red List categories', () => {
  const groups = text(
    'taxon,category\nAus bus,Critically Endangered\nAus cus,cr\nDus eus,Lower Risk/near threatened\nFus gus,NT\nFus hus,EN',
  );
  it.each([
    ['CR', ['Aus_bus', 'Aus_cus']],
    ['Critically Endangered', ['Aus_bus', 'Aus_cus']],
    ['near threatened:100%', ['Dus_eus', 'Fus_gus']],
    ['LR/nt', ['Dus_eus']],
    ['ENDANGERED:1', ['Fus_hus']],
  ])('are required as %j', async (requireGroup, selected) =>
    expect(await selectTaxa({ tree, groups, requireGroup, size: selected.length })).toMatchObject({ selected }),
  );
});

describe('--rename', () => {
  const read = (table: string) =>
    loadDataset('areas', { tree, occurrences: text('area,taxon\na,Old name\na,Aus bus'), rename: text(table) });

  it.each([
    ['TNRS', 'ID,Name_submitted,Overall_score,Name_matched,Accepted_name\n1,Old name,1,Old name,Fus gus'],
    [
      'GBIF',
      'verbatimScientificName,scientificName,key,matchType,status,rank,species\nOld name,Old name L.,1,EXACT,SYNONYM,SPECIES,Fus gus',
    ],
    [
      'rotl',
      ',search_string,unique_name,approximate_match,ott_id\n1,old name,Fus gus (species in domain Eukaryota),FALSE,7',
    ],
    [
      'WorldFlora',
      'sp,sp.ORIG,Fuzzy,scientificName,New.accepted,Old.name\nOld name,Old name,FALSE,Fus gus,TRUE,Olde name',
    ],
    [
      'taxize',
      'user_supplied_name,submitted_name,data_source_title,score,matched_name\nOld name,Old name,NCBI,0.9,Fus gus L.',
    ],
    [
      'TNRS with no opinion',
      'Name_submitted,Name_matched,Taxonomic_status,Accepted_name\nOld name,Fus gus,No opinion,',
    ],
    [
      'rgbif, for an accepted name',
      'verbatim_name,scientificName,matchType,status,species,acceptedScientificName\nOld name,Fus gus L.,EXACT,ACCEPTED,Fus gus,NA',
    ],
    ['a checklist', 'taxonID,scientificName,taxonomicStatus,acceptedNameUsage\n1,Old name,synonym,Fus gus'],
    ['synonyms on the right', 'species,family,synonym\nFus gus,Fidae,Old name'],
  ])('reads the headers of %s', async (_, table) => {
    const data = await read(table);
    expect(holdingsOf(data)).toEqual({ a: { Aus_bus: 1, Fus_gus: 1 } });
    expect(data.warnings.join()).not.toMatch(/Head the two|approximate|higher rank/);
  });

  it('does not follow a match to the genus, and names approximate ones', async () => {
    const data = await read('search_string,unique_name,approximate_match\nold name,Fus,FALSE\nfus guss,Fus gus,TRUE');
    expect(data.taxa.at(-1)).toBe('Old name');
    expect(data.warnings.join()).toMatch(/higher rank: "old name".*approximate: "fus guss"/);
  });

  it.each([
    ['Name_submitted,Overall_score,Accepted_name\nOld name,0.83,Fus gus'],
    ['verbatim_name,scientificName,matchType\nOld name,Fus gus,VARIANT'],
  ])('names the approximate match of %j', async (table) =>
    expect((await read(table)).warnings.join()).toMatch(/approximate: "Old name"/),
  );

  it.each([
    ['no match', 'Name_submitted,Overall_score,Name_matched\nOld name,0,[No match found]'],
    ['a misapplied name', 'scientificName,taxonomicStatus,acceptedNameUsage\nOld name,misapplied,Fus gus'],
    [
      'the homonym of an accepted name',
      'scientificName,taxonomicStatus,acceptedNameUsage\nOld name Mill.,synonym,Fus gus\nOld name L.,accepted,',
    ],
  ])('does not follow %s', async (_, table) =>
    expect(holdingsOf(await read(table))).toEqual({ a: { Aus_bus: 1, 'Old name': 1 } }),
  );

  it('warns of a guess, and refuses a bad one', async () => {
    expect((await read('mine,theirs,remark\nOld name,Fus gus,seen')).warnings[0]).toMatch(
      /"mine" was read as "theirs"/,
    );
    await expect(read('mine,score,theirs\nOld name,1,Fus gus')).rejects.toThrow(/Head the two columns/);
  });
});
