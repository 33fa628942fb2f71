import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it, vi } from 'vitest';
import { hasProgram } from '../../../../tools/testing/needs.js';
import { emptyLog, loadDataset } from '../../../../tools/testing/reading.js';
import { seededRandom } from '../../../core/dist/util/random.js';
import { disk } from '../../../splitdiv/dist/node/files/disk.js';
import { readDataset } from '../../dist/load/load-dataset.js';
import { planReading } from '../../dist/options/plan.js';
import { startReading } from '../../dist/reading/reading.js';
import { delimitedRows } from '../../dist/tables/delimited.js';
import { longDelimitedRows } from '../../dist/tables/long-rows.js';
import { scratch } from '../gis/helpers.js';
import { holdingsOf } from './support.js';

const { path, write, run } = scratch();

/** The rows reach past the 16 MB that are held. */
const COUNT = 4400;
const REMARK = 'é'.repeat(2000);
const table = (header: string, row: (at: number) => string, last = '') =>
  `${header}\n${Array.from({ length: COUNT }, (_, at) => `${row(at)}\n`).join('')}${last}`;

const RECORDS = table(
  'gbifID\tspecies\tdecimalLongitude\tdecimalLatitude\toccurrenceStatus\tlocality',
  (at) => `${at}\tAa\t${1.5 + (at % 2)}\t1.5\tPRESENT\t"${REMARK}`,
  '1\tBb\t1.5\t1.5\tABSENT\t\n2\tCc\t1.5\t1.5\tPRESENT\t',
);
const BINNED = { 'x1.5_y1.5': { Aa: COUNT / 2, Cc: 1 }, 'x2.5_y1.5': { Aa: COUNT / 2 } };

const load = (name: string, options: object = { grid: 1 }) =>
  loadDataset('areas', { occurrences: path(name), ...options });

describe('a long table of records', () => {
  const fields = ['species', 'decimalLongitude', 'decimalLatitude', 'occurrenceStatus']
    .map((term, at) => `<field index="${at + 1}" term="http://rs.tdwg.org/dwc/terms/${term}"/>`)
    .join('');
  const index = `<archive><core rowType="dwc:Occurrence" fieldsTerminatedBy="\\t" fieldsEnclosedBy="" ignoreHeaderLines="1">
    <files><location>occurrence.txt</location></files>${fields}</core></archive>`;
  const bytes = Buffer.from(RECORDS);

  it.each([
    ['plain', () => bytes],
    ['gzipped', () => gzipSync(bytes)],
    ['stored in a zip', () => zipSync({ 'a.csv': bytes }, { level: 0 })],
    ['in Darwin Core', () => zipSync({ 'meta.xml': Buffer.from(index), 'occurrence.txt': bytes }, { level: 1 })],
  ])('is read to its end and hashed, %s, in ranges', async (_, pack) => {
    const content = Buffer.from(pack());
    write('records', content);
    const files = { ...disk, read: vi.fn() };
    const reading = await startReading(planReading({ occurrences: path('records'), grid: 1 }), {
      ...emptyLog(),
      files,
    });
    const steps: string[] = [];
    reading.onProgress = (step) => steps.push(step);
    const data = await readDataset('areas', reading, {});
    expect(holdingsOf(data)).toEqual(BINNED);
    expect(data.notes.join()).toContain(`1 marked as absent (line ${COUNT + 2})`);
    expect(data.inputs[0].sha256).toBe(createHash('sha256').update(content).digest('hex'));
    expect([files.read.mock.calls, steps[0]]).toEqual([[], 'binning records, 0%']);
  });

  it.skipIf(!hasProgram('zip'))('is read from zip64, and refused if its end is damaged', async () => {
    write('r.csv', bytes);
    run('zip -q -fz -1 r.zip r.csv');
    expect(holdingsOf(await load('r.zip'))).toEqual(BINNED);
    const packed = readFileSync(path('r.zip'));
    packed[packed.indexOf('PK\x01\x02') + 16] ^= 1;
    write('r.zip', packed);
    await expect(load('r.zip')).rejects.toThrow(/damaged/);
    write('r.gz', gzipSync(bytes).subarray(0, -20));
    await expect(load('r.gz')).rejects.toThrow(/cut short/);
  });

  it('is filtered, and gets its projection, by rows beyond its start', async () => {
    write('w.csv', `${RECORDS}\n3\tDd\t150\t-30\tPRESENT\t`);
    expect(holdingsOf(await load('w.csv', { grid: 1, where: ['species=Cc'] }))).toEqual({ 'x1.5_y1.5': { Cc: 1 } });
    expect((await load('w.csv', { grid: '50km' })).geography.crs.label).toBe('EPSG:6933');
  });

  it('takes its scale of cover and its code page from its last row', async () => {
    const rows = table('species,lon,lat,cover,remark', () => `Aa,1.5,1.5,2,${REMARK}`);
    write(
      'c.csv',
      Buffer.concat([Buffer.from(`${rows}${'Aa,1.5,1.5,0,x\n'.repeat(1e5)}`), Buffer.from('Bé,1.5,1.5,r,', 'latin1')]),
    );
    const data = await load('c.csv');
    expect(holdingsOf(data)).toEqual({ 'x1.5_y1.5': { Aa: 15 * COUNT, Bé: 0.1 } });
    expect(data.warnings.filter((warning) => warning.includes('not UTF-8'))).toHaveLength(1);
  });

  it('does not guess a decimal mark that its start does not show', async () => {
    const last = 'Bb\t1\t1\t1.234\t\nCc\t1\t1\t1,5\t';
    write(
      'd.csv',
      table('species\tlon\tlat\tcount\tremark', () => `Aa\t1\t1\t2\t${REMARK}`, last),
    );
    await expect(load('d.csv')).rejects.toThrow(/could be 1.234 or 1234. Set --decimal/);
  });

  it('is held whole if its rows name their areas', async () => {
    write(
      's.csv',
      table('cell,species,lon,lat,remark', () => `a,Aa,1,1,"${REMARK}\n"`, 'b,Bb,2,2,'),
    );
    expect(Object.keys(holdingsOf(await load('s.csv', {})))).toEqual(['a', 'b']);
  });
});

it('finds the same rows and lines wherever the blocks of a quoted text end', async () => {
  const random = seededRandom(3);
  const cells = ['a', '5" x', '"b,c"', '"d\ne"', '"f""\n""g"', '""', '"\n\n"', '"h,""i"",\n"'];
  const pick = () => cells[Math.floor(random() * cells.length)];
  for (let trial = 0; trial < 100; trial++) {
    const text = `p,q,r\n${Array.from({ length: 8 }, () => `${pick()},${pick()},${pick()}\n`).join('')}`;
    const [whole, parted]: string[][] = [[], []];
    const into = (rows: string[]) => (row: string[], line: number) =>
      void (row.length > 1 && rows.push(`${line}:${row.join('|')}`));
    (await delimitedRows(text, 'a', false)).walk(into(whole));
    const pieces = text.replace(/\n/g, () => (random() < 0.5 ? '\n\0' : '\n')).split('\0');
    const { blocks } = await longDelimitedRows({ start: pieces[0], blocks: () => pieces }, 'a');
    for await (const walk of blocks({})) walk(into(parted));
    expect(parted).toEqual(whole);
  }
});
