import { strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { emptyLog } from '../../../../tools/testing/reading.js';
import { workbookRows } from '../../dist/tables/workbook.js';

const sheetOf = (rows: string) => `<?xml version="1.0"?>\r\n<worksheet><sheetData>${rows}</sheetData></worksheet>\n`;
const link = (id: string, type: string, target: string) =>
  `<Relationship Id="${id}" Type="relationships/${type}" Target="${target}"/>`;

async function read(sheet: string, { settings = '', strings = '' } = {}) {
  const parts = {
    'xl/workbook.xml': `<workbook>${settings}<sheets><sheet name="Chart" r:id="c"/><sheet name="Data" r:id="d"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${link('c', 'chartsheet', 'c.xml')}${link('d', 'worksheet', '/xl/d.xml')}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-409]d\\-mmm\\-yy;@"/>
      <numFmt numFmtId="165" formatCode="[Red]0.0 &quot;days&quot;"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
    'xl/d.xml': sheet,
  };
  const files = Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]));
  const [log, rows] = [emptyLog(), new Map<number, string[]>()];
  const table = await workbookRows({ name: 'book', bytes: Buffer.from(zipSync(files, { level: 0 })) }, {}, log);
  table.walk((cells, line) => rows.set(line, cells));
  return { rows, warnings: log.warnings.join() };
}

const numbers = (...addresses: string[]) =>
  addresses.map((address) => `<row r="${address.replace(/\D+/, '')}"><c r="${address}"><v>1</v></c></row>`).join('');

it.each([
  ['a number', '<c><v>1.10E-2</v></c>', '0.011'],
  ['an id', '<c t="inlineStr"><is><t xml:space="preserve"> 007 </t></is></c>', '007'],
  ['rich text', '<c t="s"><v>1</v></c>', 'Aus & bus 𠮷\té'],
  ['a formula', '<c t="str"><f>A9&amp;"b"</f><v>ab</v></c>', 'ab'],
  ['a truth value', '<c t="b"><v>0</v></c>', 'false'],
  ['a date', '<c s="1"><v>45352.75</v></c>', '2024-03-01'],
  ['a date in a format of its own', '<c s="2"><v>45352</v></c>', '2024-03-01'],
  ['an ISO date', '<c t="d"><v>2024-03-01T00:00:00</v></c>', '2024-03-01'],
  ['a number with a unit', '<c s="3"><v>2.5</v></c>', '2.5'],
  ['a prefix', '<x:c r="A1"><x:v>3</x:v></x:c>', '3'],
])('reads %s', async (_, cell, text) => {
  const strings =
    '<si><t/></si><si><r><t>Aus &amp; </t></r>\n<r><t>bus &#x20BB7;_x0009_é</t></r><rPh><t>no</t></rPh></si>';
  expect(await read(sheetOf(`<row>${cell}</row>`), { strings })).toEqual({
    rows: new Map([[1, [text]]]),
    warnings: '',
  });
});

it('counts days from 1904 where the workbook says so', async () => {
  const { rows } = await read(sheetOf('<row><c s="1"><v>43890</v></c></row>'), {
    settings: '<workbookPr date1904="1"/>',
  });
  expect(rows.get(1)).toEqual(['2024-03-01']);
});

it.each(['XFD1048576', 'A1048576', 'Z2'])('names a stray cell at %s, and leaves it out', async (address) => {
  const { rows, warnings } = await read(sheetOf(numbers('A1', 'B1', 'B2', address)));
  expect(Object.fromEntries(rows)).toEqual({ 1: ['1', '1'], 2: ['', '1'] });
  expect(warnings).toContain(`1 cell far from the table, at "${address}"`);
});

it('reads a whole record far below, and passes over cells that have only a style', async () => {
  const blank = '<row r="1048576"><c r="XFD1048576" s="1"/></row>';
  const { rows, warnings } = await read(sheetOf(numbers('A1', 'B1', 'A9000', 'B9000') + blank));
  expect([[...rows.keys()], warnings]).toEqual([[1, 9000], '']);
});

const ON_OPENING = '<calcPr fullCalcOnLoad="1"/>';

it.each([
  ['an empty number', '<c><f>A1</f><v/></c>', '', true],
  ['no text', '<c t="str"><f>A1</f></c>', '', true],
  ['0 until the file is opened', '<c><f>A1</f><v>0</v></c>', ON_OPENING, true],
  ['another number', '<c><f>A1</f><v>1</v></c>', ON_OPENING, false],
  ['a true 0', '<c><f>A1-1</f><v>0</v></c>', '', false],
  ['empty text', '<c t="str"><f>""</f><v></v></c>', '', false],
])('tells whether a formula was computed when it holds %s', async (_, cell, settings, warns) => {
  const { warnings } = await read(sheetOf(`<row><c><v>1</v></c>${cell}</row>`), { settings });
  expect(warnings.includes('no result, at "B1"')).toBe(warns);
});

it('warns of a merged number, and not of a merged title', async () => {
  const title = '<row><c t="str"><v>Survey</v></c></row>';
  const merges = '<mergeCells><mergeCell ref="A1:B1"/><mergeCell ref="B2:B3"/></mergeCells>';
  const sheet = sheetOf(title + numbers('A2', 'B2', 'A3')).replace('</sheetData>', `$&${merges}`);
  expect((await read(sheet)).warnings).toContain('1 number in merged cells, at "B2"');
});

it('refuses a sheet that is cut short', async () => {
  await expect(read(`<worksheet><sheetData>${numbers('A1')}`)).rejects.toThrow(/cannot be read/);
});

it('reads 200,000 rows', async () => {
  const lines = Array.from({ length: 200_000 }, (_, at) => `<row><c><v>${at}</v></c></row>`);
  const { rows } = await read(sheetOf(lines.join('')));
  expect([rows.size, rows.get(200_000)]).toEqual([200_000, ['199999']]);
});
