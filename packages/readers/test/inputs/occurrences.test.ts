import { truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { loadDataset } from '../../../../tools/testing/reading.js';
import { scratchFolder } from '../../../splitdiv/test/folders.js';
import { byName, holdingsOf, text, tree } from './support.js';
import writeWorkbook from 'write-excel-file/node';

const save = scratchFolder().write;
const read = (occurrences: unknown, more = {}) =>
  loadDataset('areas', {
    tree,
    occurrences: typeof occurrences === 'string' ? text(occurrences) : occurrences,
    ...more,
  });

const HELD = { nörth: { Aus_bus: 1500, Aus_cus: 0.5 }, '007': { Aus_bus: 2, Dus_eus: 1 } };
const LONG = 'area,taxon,count\nnörth,Aus_bus,1500\nnörth,Aus_cus,0.5\n007,Aus_bus,2\n007,Dus_eus,1\n';
const ROWS = LONG.trim()
  .split('\n')
  .map((line) => line.split(','));
const BODY = LONG.slice(LONG.indexOf('\n') + 1);

describe('the same occurrences', () => {
  it.each([
    ['long form', LONG],
    ['no header', BODY],
    ['unknown headers', `Ort,Art,Anzahl\n${BODY}`],
    ['tabs and CRLF', LONG.replaceAll(',', '\t').replaceAll('\n', '\r\n')],
    ['spaces and CR', LONG.replaceAll(',', '  ').replaceAll('\n', '\r')],
    ['decimal commas', `sep=;\n${LONG.replaceAll(',', ';').replace('0.5', '0,5').replace('1500', '1.500')}`],
    ['grouped digits', LONG.replace('1500', '"1,500"')],
    ['titles, units and totals', `Survey, 2024\n\n# by hand\narea,taxon,count\n,,(n)\n${BODY},,\nTotal,,1503.5\n`],
    ['two files joined', `${LONG.replace('1500', '1000')}area,taxon,count\nnörth,aus bus,500\n`],
    ['another order', ROWS.map(([area, taxon, count]) => `${count},"a, ""b""\nc",${taxon}, ${area} `).join('\n')],
    ["R's row numbers", ROWS.map((row, at) => `"${at || ''}","${row.join('","')}"`).join('\n')],
    [
      "picante's order",
      ROWS.slice(1)
        .map(([area, taxon, count]) => `${area}\t${count}\t${taxon}`)
        .join('\n'),
    ],
    ['a matrix from write.csv', '"","Aus.bus","Aus.cus","Dus.eus"\n"nörth",1500,0.5,NA\n"007",2,0,1'],
    ['a matrix from write.table', '"Aus.bus" "Aus.cus" "Dus.eus"\n"nörth" 1500 0.5 0\n"007" 2 0 1'],
    [
      'a matrix with metadata',
      'habitat,site,lat,Aus bus,Aus cus,Dus eus,Total\nbog,nörth,-3,1500,.5,,9\nbog,007,4,2,FALSE,TRUE,3',
    ],
    ['taxa in rows', 'family;species;nörth;007\nA;Aus bus;1500;2\nA;Aus cus;0,5;-\nD;Dus eus;;x\nTotal;Total;1;1'],
    ['taxa in the last column', 'nörth,007,species\n1500,2,Aus_bus\n0.5,0,Aus_cus\n0,1,Dus_eus'],
    ['rows of cells', ROWS],
    ['objects', ROWS.slice(1).map(([site, species, n]) => ({ species, site, n: Number(n) }))],
  ])('as %s', async (_, table) => expect(holdingsOf(await read(table))).toEqual(HELD));

  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${LONG}`)],
    ['UTF-16', Buffer.from(`\ufeff${LONG}`, 'utf16le')],
    ['unmarked UTF-16BE', Buffer.from(LONG, 'utf16le').swap16()],
    ['windows-1252', Buffer.from(LONG, 'latin1')],
    ['two encodings', Buffer.concat([Buffer.from(LONG.slice(0, 37), 'latin1'), Buffer.from(LONG.slice(37))])],
    ['gzip', gzipSync(LONG)],
  ])('in %s', async (_, bytes) => {
    expect(holdingsOf(await loadDataset('areas', { tree, occurrences: save('bytes', bytes) }))).toEqual(HELD);
  });

  it('in a workbook', async () => {
    const data = ROWS.map(([area, taxon, count], at) => [area, taxon, at === 0 ? count : Number(count)]);
    const costs = [
      ['area', 'cost'],
      ['nörth', 1.234],
      ['007', 2],
    ];
    const sheets = [
      { sheet: 'Costs', data: costs },
      { sheet: 'Occurrences', data },
    ];
    const path = save('book', await writeWorkbook(sheets).toBuffer());
    const both = await loadDataset('areas', { tree, occurrences: path, costs: path });
    expect([holdingsOf(both), byName(both.units, both.costs)]).toEqual([HELD, { nörth: 1.234, '007': 2 }]);
    await expect(loadDataset('areas', { tree, occurrences: path, sheet: 'x' })).rejects.toThrow(
      /"Costs", "Occurrences"/,
    );
    const typed = save('typed', await writeWorkbook([...costs.slice(0, 2), ['007', '20.000']]).toBuffer());
    await expect(read(LONG, { costs: typed })).rejects.toThrow(/line 3: .* could be 20 or 20000/);
  });

  it('warns of the error cells of a workbook', async () => {
    const parts = unzipSync(await writeWorkbook([...ROWS, ['007', 'Aus_cus', 12345]]).toBuffer());
    const sheet = 'xl/worksheets/sheet1.xml';
    const xml = Buffer.from(parts[sheet]).toString();
    parts[sheet] = Buffer.from(xml.replace(/<c r="C6"[^>]*><v>12345/, '<c r="C6" t="e"><f>1/0</f><v>#DIV/0!'));
    const { warnings } = await loadDataset('areas', { tree, occurrences: save('faulty', Buffer.from(zipSync(parts))) });
    expect(warnings.join()).toMatch(/1 error cell .* at "C6"/);
  });
});

describe('what is ambiguous', () => {
  it('needs an option', async () => {
    const thousands = 'area\ttaxon\tn\na\tAus_bus\t1,234';
    await expect(read(thousands)).rejects.toThrow(/line 2: .*1234 or 1.234. Set --decimal/);
    expect(holdingsOf(await read(thousands, { decimal: ',' }))).toEqual({ a: { Aus_bus: 1.234 } });
    const matrix = ',p,q\nr,1,0\ns,1,1';
    await expect(read(matrix, { tree: undefined })).rejects.toThrow(/--occurrence-rows/);
    expect((await read(matrix, { tree: undefined, occurrenceRows: 'taxa' })).units).toEqual(['p', 'q']);
    expect((await read(matrix, { tree: undefined, costs: text('r,1\ns,2') })).units).toEqual(['r', 's']);
    await expect(read('species,region,a,b,c\nAus_bus,x1,1,0,1\nAus_cus,x2,0,1,1')).rejects.toThrow(/could be a matrix/);
    const columns = 'Ort,Kreis,Art\na,k,Aus_bus\nb,k,Aus_cus';
    await expect(read(columns)).rejects.toThrow(/--area-column/);
    expect((await read(columns, { areaColumn: 'kreis' })).units).toEqual(['k']);
  });

  it('says which code page it took', async () => {
    const occurrences = save('page', Buffer.from('area,taxon\n\xd1\xe0\xe4,Aus_bus', 'latin1'));
    expect((await loadDataset('areas', { tree, occurrences })).warnings[0]).toMatch(/windows-1252.*--encoding/);
    expect((await loadDataset('areas', { tree, occurrences, encoding: 'windows-1251' })).units).toEqual(['Сад']);
  });
});

describe('names', () => {
  const TYPO = 'area,taxon\n1,Aus_bus\n01,Aus_cuss\n01,Dus_eus';

  it('are listed with their nearest match, and never guessed', async () => {
    const data = await read(TYPO);
    expect(holdingsOf(data)).toEqual({ 1: { Aus_bus: 1 }, '01': { Aus_cuss: 1, Dus_eus: 1 } });
    expect(data.warnings[0]).toContain('"Aus_cuss" (nearest: "Aus_cus")');
    await expect(read(TYPO, { strict: true })).rejects.toThrow(/Aus_cuss/);
    await expect(read('area,taxon\na,x\na,y\na,Aus_bus')).rejects.toThrow(/lacks 2 of its 3 taxa/);
  });

  it('follow a synonym table', async () => {
    const data = await read(TYPO, { rename: text('aus cuss,Aus_cus\nAus_bus,Fus_hus'), strict: true });
    expect(holdingsOf(data)).toEqual({ 1: { Fus_hus: 1 }, '01': { Aus_cus: 1, Dus_eus: 1 } });
  });

  it('stay apart when the costs list both', async () => {
    const table = 'area,taxon\naB,Aus_bus\nAb,Aus_cus';
    expect((await read(table)).warnings[0]).toMatch(/read as one area/);
    expect((await read(table, { costs: text('aB,1\nAb,2') })).units).toEqual(['aB', 'Ab']);
  });
});

it('holds the summed amounts against the threshold', async () => {
  const table = 'area,taxon,n\na,Aus_bus,0.1\na,Aus_bus,0.7\nb,Aus_bus,0.79\nb,Aus_cus,0';
  const data = await read(table, { threshold: 0.8 });
  expect([data.units, Object.keys(holdingsOf(data))]).toEqual([['a', 'b'], ['a']]);
});

it('reads a single record with no header', async () => {
  expect(holdingsOf(await read('a,Aus_bus'))).toEqual({ a: { Aus_bus: 1 } });
});

it('works out minimum amounts', async () => {
  const data = await read(LONG, { minAmount: '50%', minAmounts: text('taxon,min\nAus cus,0.1\nDus eus,25%') });
  expect([...data.minimumAmounts!]).toEqual([751, 0.1, 0.25, 0, 0]);
});

it.each([
  ['area,taxon,n\na,Aus_bus,1\n\nb,Aus_bus,some', {}, /line 4: the amount "some"/],
  ['area,taxon,n\na,Aus_bus,-9999', {}, /is negative/],
  ['area,taxon,n\na,Aus_bus,1\nb,Aus_bus,1,5', {}, /line 3: this row has 4 cells/],
  ['area,taxon\n"a\nb",Aus_bus\n"c,Aus_bus', {}, /line 4: a quoted cell/],
  ['area,taxon\na,Aus_bus\n,Aus_cus', {}, /line 3: this row names no area/],
  ['Aus_bus,1,0,1\nAus_cus,0,1,1', {}, /--area-column/],
  ['area,taxon\n', {}, /no rows/],
  ['area,taxon\na,Aus_bus', { threshold: 1 }, /--threshold needs amounts/],
  [LONG, { sheet: 'x' }, /--sheet "x" has no effect/],
  [LONG, { taxonColumn: 'x' }, /--taxon-column "x" has no effect/],
  [LONG, { encoding: 'x' }, /--encoding x is not known/],
])('refuses %j with %j', (table, options, message) => expect(read(table, options)).rejects.toThrow(message));

it('refuses a file that is too large or damaged', async () => {
  const large = save('large', '');
  truncateSync(large, 501e6);
  await expect(loadDataset('taxa', { tree: large })).rejects.toThrow(/more than 500 MB/);
  await expect(loadDataset('taxa', { tree: save('cut', gzipSync(LONG).subarray(0, 30)) })).rejects.toThrow(/cut short/);
});

describe('genus and epithet in two columns', () => {
  const list = 'Site,Genus,Species\nA,Aus,bus\nA,Dus,eus\nB,Fus,bus\nB,Aus,Aus cus\n';

  it.each([
    ['a list', list, {}],
    ['a matrix', 'Genus,Species,A,B\nAus,bus,1,0\nDus,eus,1,0\nFus,bus,0,1\nAus,cus,0,1\n', {}],
    ['point records', 'Genus,Species,lon,lat\nAus,bus,1,1\nDus,eus,1,1\nFus,bus,5,5\nAus,cus,5,5\n', { grid: 1 }],
  ])('are joined in %s', async (_, content, more) => {
    const { taxa, notes } = await loadDataset('areas', { occurrences: text(content), ...more }, {});
    expect(taxa.toSorted()).toEqual(['Aus bus', 'Aus cus', 'Dus eus', 'Fus bus']);
    expect(notes.join()).toContain('"Genus" and "Species" were joined');
  });

  it('match the names of a tree', async () => {
    const data = await loadDataset(
      'areas',
      { tree, occurrences: text('Site,Genus,Species\nA,Aus,bus\nB,Fus,gus\n') },
      {},
    );
    expect(holdingsOf(data)).toEqual({ A: { Aus_bus: 1 }, B: { Fus_gus: 1 } });
  });

  it('stay apart when the column is named', async () => {
    const { taxa } = await loadDataset('areas', { occurrences: text(list), taxonColumn: 'Species' }, {});
    expect(taxa.toSorted()).toEqual(['Aus cus', 'bus', 'eus']);
  });
});

it('says how to save an OpenDocument spreadsheet', async () => {
  const ods = zipSync({ mimetype: Buffer.from('application/vnd.oasis.opendocument.spreadsheet') }, { level: 0 });
  await expect(loadDataset('areas', { occurrences: save('sites.ods', ods) }, {})).rejects.toThrow(
    'Save it as .xlsx or CSV',
  );
});
