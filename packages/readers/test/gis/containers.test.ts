import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { beforeAll, describe, expect, it } from 'vitest';
import { emptyLog, loadDataset } from '../../../../tools/testing/reading.js';
import { holdingsOf } from '../inputs/support.js';
import { box, collection, feature, hasGdal, scratch, unitsOf, UTM } from './helpers.js';

const { path, write, run } = scratch();

const zip = (name: string, files: Record<string, string | Uint8Array>, level: 0 | 6 = 6) => {
  const entries = Object.entries(files).map(([member, content]) => [member, Buffer.from(content)]);
  write(name, Buffer.from(zipSync(Object.fromEntries(entries), { level })));
  return path(name);
};
const holdingsIn = async (occurrences: string, options = {}) =>
  holdingsOf(await loadDataset('areas', { occurrences, ...options }));

describe.skipIf(!hasGdal)('layers that GDAL wrote', () => {
  const shapes = [[[box(20, -30, 3, 3), box(21, -29).reverse()]], [[box(24, -30)], [box(26.5, -30.25)]]];
  const ODD = 'a"; DROP TABLE x; --';

  beforeAll(() => {
    const units = [
      feature({ puid: 'Zlín & co', cost: 1.5 }, ...shapes[0]),
      feature({ puid: 'b', cost: 2 }, ...shapes[1]),
    ];
    write('units.geojson', collection(units));
    write(
      'odd.geojson',
      collection([feature({ puid: 7, [ODD]: true, h3: 'H3' }, [box(5e5, 62e5)])], UTM).replace(
        '"H3"',
        '617700169958293503',
      ),
    );
    run('ogr2ogr units.gpkg units.geojson');
    run('ogr2ogr two.gpkg units.geojson');
    run(['ogr2ogr', '-update', '-nln', ODD, 'two.gpkg', 'odd.geojson']);
  });

  it.each([
    ['a.gpkg', ''],
    ['z.gpkg', '-dim XYZM'],
    ['curved.gpkg', '-nlt MULTISURFACE'],
    ['a.shp.zip', '-lco ENCODING=UTF-8'],
    ['a.kml', '-f KML'],
    ['b.kml', '-f LIBKML'],
    ['a.kmz', '-f LIBKML'],
  ])('reads %s', async (name, flags) => {
    run(`ogr2ogr ${name} units.geojson ${flags}`.trim());
    const log = emptyLog();
    const { names, columns, geography } = await unitsOf(path(name), {}, log);
    expect([names, columns.get('cost'), geography.lonLat]).toEqual([['Zlín & co', 'b'], ['1.5', '2'], true]);
    expect(geography.shapes).toEqual(shapes);
    expect([log.warnings, log.inputs.length]).toEqual([[], 1]);
  });

  it('asks which layer, and takes any name for a layer or a column', async () => {
    await expect(unitsOf(path('two.gpkg'))).rejects.toThrow(/it has the layers "units".*Name one/);
    await expect(unitsOf(path('two.gpkg#roads'))).rejects.toThrow(/no layer "roads"/);
    await expect(unitsOf(path('units.geojson#a'))).rejects.toThrow(/no layers or sheets/);
    const { names, columns, geography } = await unitsOf(path(`two.gpkg#${ODD}`));
    expect([names, columns.get(ODD), columns.get('h3')]).toEqual([['7'], ['true'], ['617700169958293503']]);
    expect(geography.crs).toMatchObject({ label: UTM, definition: expect.stringContaining('+proj=') });
  });

  it('takes costs by fid only when asked', async () => {
    const occurrences = { text: 'area,taxon\n1,x\n2,y\n3,z\n' };
    const costsFrom = async (name: string, rows: object[], options = {}) => {
      write(`${name}.geojson`, collection(rows.map((row, at) => feature(row, [box(20 + at, -30)]))));
      run(`ogr2ogr ${name}.gpkg ${name}.geojson`);
      const { units, costs } = await loadDataset('areas', { occurrences, costs: path(`${name}.gpkg`), ...options });
      return ['1', '2', '3'].map((area) => costs[units.indexOf(area)]);
    };
    const rows = [3, 1, 2].map((cost) => ({ cost, habitat: `kind ${cost}` }));
    await expect(costsFrom('bare', rows)).rejects.toThrow(/no column names the areas.*--area-column fid/);
    const rivals = rows.map((row, at) => ({ ...row, key: 3 - at }));
    expect(await costsFrom('named', rivals, { areaColumn: 'fid' })).toEqual([3, 1, 2]);
    expect(await costsFrom('rival', rivals)).toEqual([2, 1, 3]);
    const misnamed = rows.map((row, at) => ({ ...row, puid: 11 + at }));
    await expect(costsFrom('misnamed', misnamed)).rejects.toThrow(/"puid" names none.*--area-column fid/);
  });

  it('takes the fid of an area table when asked, and otherwise even a column that a filter has thinned', async () => {
    const occurrences = { text: 'area,taxon\n1,x\n2,y\n3,z\n' };
    const load = (name: string, rows: object[], options = {}) => {
      write(`${name}.geojson`, collection(rows.map((row, at) => feature(row, [box(20 + at, -30)]))));
      run(`ogr2ogr ${name}.gpkg ${name}.geojson`);
      return loadDataset('areas', { occurrences, areaTable: path(`${name}.gpkg`), ...options });
    };
    const rows = ['north', 'south', 'south'].map((zone) => ({ zone, park: zone === 'north' ? 'yes' : 'no' }));
    expect((await load('asked', rows, { areaColumn: 'fid' })).warnings).toEqual([]);
    const keyed = rows.map((row, at) => ({ ...row, key: 3 - at }));
    const { units, unitColumns } = await load('thinned', keyed, { where: ['zone=north'] });
    expect(units[unitColumns.get('park').indexOf('yes')]).toBe('3');
  });

  it('finds a layer in a zipped GeoPackage, among papers', async () => {
    const archive = zip('g.zip', { 'd/two.gpkg': readFileSync(path('two.gpkg')), 'README.txt': '', '__MACOSX/x': '' });
    for (const part of ['#units', '#two.gpkg#units', '#d/two.gpkg#UNITS'])
      expect((await unitsOf(archive + part)).names).toEqual(['Zlín & co', 'b']);
  });

  it('refuses a GeoPackage that is cut short, has arcs, or has edits beside it', async () => {
    const bytes = readFileSync(path('units.gpkg'));
    write('cut.gpkg', bytes.subarray(0, bytes.length / 2));
    await expect(unitsOf(path('cut.gpkg'))).rejects.toThrow(/damaged or cut short/);
    write('arc.csv', 'id,WKT\n1,"CURVEPOLYGON(CIRCULARSTRING(0 0,2 0,0 0))"\n');
    run('ogr2ogr arc.gpkg arc.csv');
    await expect(unitsOf(path('arc.gpkg'))).rejects.toThrow(/feature 1 has arcs/);
    write('open.gpkg', Buffer.from(bytes).fill(2, 18, 20));
    expect((await unitsOf(path('open.gpkg'))).names).toHaveLength(2);
    write('open.gpkg-wal', 'edits');
    await expect(unitsOf(path('open.gpkg'))).rejects.toThrow(/-wal file/);
  });
});

describe('KML', () => {
  const place = (name: string, coordinates = '0,0 1, 0 1,1,5 0,0') =>
    `<Placemark><name>${name}</name><MultiGeometry><Point><coordinates>9,9</coordinates></Point><Polygon>
    <outerBoundaryIs><LinearRing><coordinates>${coordinates}</coordinates></LinearRing></outerBoundaryIs>
    </Polygon></MultiGeometry></Placemark>`;
  const folder = (name: string) => `<Folder><name>${name}</name>${place(`${name}1`)}</Folder>`;

  it('reads all folders with a warning, or the one named', async () => {
    write('f.kml', `<kml>${folder('a')}${folder('b')}</kml>`);
    const log = emptyLog();
    expect((await unitsOf(path('f.kml'), {}, log)).names).toEqual(['a1', 'b1']);
    expect(log.warnings.join()).toMatch(/folders "a".*"b" are read as one/);
    const { names, geography } = await unitsOf(path('f.kml#b'));
    expect([names, geography.shapes.flat(4).join()]).toEqual([['b1'], '0,0,1,0,1,1,0,0']);
  });

  it.each([
    [`<kml>${place('a')}`, /cut short/],
    [`<kml>${place('a').replace(/<outer.*Is>/, '$&$&')}</kml>`, /damaged/],
    [`<kml>${place('a', '0,5,0,5 1,5,0,5 1,5,1,5')}</kml>`, /placemark 1 has a ring/],
    ['<kml><NetworkLink><Link><href>other.kml</href></Link></NetworkLink></kml>', /links to "other.kml"/],
  ])('refuses what it cannot read whole (%#)', (text, message) => expect(unitsOf({ text })).rejects.toThrow(message));
});

describe('zip archives', () => {
  const table = 'site,species\nnorth,Aa\n';

  it.each([0, 6] as const)('reads a table packed at level %i, and notices a changed byte', async (level) => {
    const archive = zip('t.zip', { 't.csv': table + 'north,Aa\n'.repeat(9000), 'citations.txt': 'x' }, level);
    expect(Object.keys(await holdingsIn(archive))).toEqual(['north']);
    const bytes = readFileSync(archive);
    bytes[55] ^= 1;
    write('t.zip', bytes);
    await expect(holdingsIn(archive)).rejects.toThrow(/damaged/);
  });

  it('asks which of several files', async () => {
    const archive = zip('s#1.zip', { 'a/t.csv': table, 'b/t.csv': table.replace('north', 'south') });
    await expect(holdingsIn(archive)).rejects.toThrow(/several files: "a\/t.csv"/);
    await expect(holdingsIn(`${archive}#t`)).rejects.toThrow(/could be/);
    expect(await holdingsIn(`${archive}#b/t.csv`)).toEqual({ south: { Aa: 1 } });
  });

  it.each([
    ['a bomb', 24, 6e8, /more than 500 MB and to over 200 times/],
    ['a size below the truth', 24, 5, /damaged/],
    ['a password', 8, 0x80001, /password/],
    ['another method', 10, 9, /Deflate/],
  ])('refuses %s', async (_, field, value, message) => {
    const bytes = readFileSync(zip('r.zip', { 't.csv': table }));
    bytes.writeUInt32LE(value, bytes.indexOf('PK\x01\x02') + field);
    write('r.zip', bytes);
    await expect(holdingsIn(path('r.zip'))).rejects.toThrow(message);
  });
});

describe('Darwin Core archives', () => {
  const DWC = 'http://rs.tdwg.org/dwc/terms';
  const described = (tag: string, type: string, attributes: string, terms: string[], more = '') =>
    `<${tag} rowType="${DWC}/${type}" ${attributes}><files><location>${type}.txt</location></files>
    <${tag === 'core' ? 'id' : 'coreid'} index="0"/>
    ${terms.map((term, at) => `<field index="${at + 1}" term="${DWC}/${term}"/>`).join('')}${more}</${tag}>`;
  const TABS = 'fieldsTerminatedBy="\\t" fieldsEnclosedBy=""';

  it('takes the columns from meta.xml, and a quote as a character', async () => {
    const terms = ['scientificName', 'decimalLatitude', 'decimalLongitude', 'occurrenceStatus', 'locality'];
    const archive = zip('o.zip', {
      'meta.xml': `<archive>${described('core', 'Occurrence', TABS, terms)}</archive>`,
      'Occurrence.txt': '1\tAa\t1.500\t2.5\t\t"Big hill\n2\tBb\t1.5\t2.5\tABSENT\t\n3\tCc\t3.5\t2.5\t\t\n',
      'verbatim.txt': 'other',
    });
    expect(await holdingsIn(archive, { grid: 1 })).toEqual({ 'x2.5_y1.5': { Aa: 1 }, 'x2.5_y3.5': { Cc: 1 } });
  });

  it.each(['linesTerminatedBy="|"', 'fieldsTerminatedBy=" "'])('refuses %s', async (form) => {
    const index = `<archive>${described('core', 'Occurrence', form, ['scientificName'])}</archive>`;
    const archive = zip('l.zip', { 'meta.xml': index, 'Occurrence.txt': '1,Aa|2,Bb' });
    await expect(holdingsIn(archive)).rejects.toThrow(/Save the table as CSV/);
  });

  it('places occurrences by their events, with defaults and a code page', async () => {
    const preset = `<field term="${DWC}/decimalLongitude" default="7.5"/>`;
    const events = described('core', 'Event', 'ignoreHeaderLines="1"', ['decimalLatitude'], preset);
    const seen = described('extension', 'Occurrence', `${TABS} encoding="windows-1250"`, ['scientificName']);
    const files = { 'meta.xml': `<archive>${events}${seen}</archive>`, 'Event.txt': 'a,b\n"e,1",1.5\ne2,4.5\n' };
    const archive = zip('e.zip', { ...files, 'Occurrence.txt': Buffer.from('e2\tA\xe8\ne,1\tBb\n', 'latin1') });
    expect(await holdingsIn(archive, { grid: 1 })).toEqual({ 'x7.5_y4.5': { Ač: 1 }, 'x7.5_y1.5': { Bb: 1 } });
    const orphan = zip('e.zip', { ...files, 'Occurrence.txt': 'e2\tAa\ne3\tBb\n' });
    await expect(holdingsIn(orphan, { grid: 1 })).rejects.toThrow(/line 2.*"e3"/);
    await expect(holdingsIn(zip('e.zip', files))).rejects.toThrow(/not in the archive/);
  });
});
