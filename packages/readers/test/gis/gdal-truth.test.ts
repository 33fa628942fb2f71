import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { emptyLog } from '../../../../tools/testing/reading.js';
import { seededRandom } from '../../../core/dist/util/random.js';
import { amountsOf, hasGdal, rasterOf, scratch, writeStack } from './helpers.js';

const folder = scratch();
const { path, run, write } = folder;
const [WIDTH, HEIGHT] = [37, 35];
const TAXA = ['a', 'b', 'c', 'd'];

/** Beyond the fixed cases, this many mixtures of the options below. */
const ROUNDS = Number(process.env.SPLITDIV_TIFF_ROUNDS ?? 0);

/** Each value as GDAL reads it, and whether GDAL's mask of its band lets it count. */
function gdalReading(taxa = TAXA) {
  const bands = taxa.map((_, at) => `-b ${at + 1} -b mask,${at + 1}`).join(' ');
  run(`gdal_translate -of ENVI -co INTERLEAVE=BSQ -ot Float64 ${bands} case.tif truth.bin`);
  const values = new Float64Array(new Uint8Array(readFileSync(path('truth.bin'))).buffer);
  const [cells, amounts] = [new Set<string>(), {}];
  for (let pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
    taxa.forEach((taxon, band) => {
      const [value, valid] = [0, 1].map((at) => values[(2 * band + at) * WIDTH * HEIGHT + pixel]);
      if (valid === 0 || Number.isNaN(value)) return;
      cells.add(`c${pixel + 1}`);
      if (value !== 0) amounts[`c${pixel + 1} ${taxon}`] = value;
    });
  }
  return { taxa, cells: [...cells], amounts };
}

function make(command: string) {
  for (const ending of ['', '.msk', '.aux.xml']) rmSync(path(`case.tif${ending}`), { force: true });
  run(`${command} case.tif`);
}

async function agrees(truth = gdalReading()) {
  const read = await rasterOf(path('case.tif'));
  expect(read.taxa).toHaveLength(truth.taxa.length);
  expect(read.units.names.join()).toBe(truth.cells.join());
  const amounts = amountsOf({ ...read, taxa: truth.taxa });
  const same = (key: string) => amounts[key] === truth.amounts[key] || Math.fround(amounts[key]) === truth.amounts[key];
  expect(Object.keys({ ...amounts, ...truth.amounts }).filter((key) => !same(key))).toEqual([]);
}

describe.skipIf(!hasGdal)('every cell is read as GDAL reads it', () => {
  const random = seededRandom(3);
  // Whole blocks are missing, or constant around a gap, or zero.
  const value = (band: number, row: number, column: number) => {
    if (row === column || (row >= 16 && row < 32 && column < 32) || row === 20) return -9;
    if (row < 16 && column < 16) return band / 4;
    return row >= 32 || random() < 0.4 ? 0 : Math.floor(random() * 1000) / 1000;
  };
  const grid = (band: number) =>
    Array.from({ length: HEIGHT }, (_, row) => Array.from({ length: WIDTH }, (_, column) => value(band, row, column)));
  writeStack(folder, 'stack', Object.fromEntries(TAXA.map((taxon, band) => [taxon, grid(band)])));
  const stack = readFileSync(path('stack.vrt'), 'utf8').replaceAll('SimpleSource>', 'ComplexSource>');
  const holed = stack.replaceAll('</ComplexSource>', '<NODATA>-9</NODATA></ComplexSource>');
  write('nan.vrt', holed.replaceAll('>-9</NoDataValue>', '>nan</NoDataValue>'));

  const whole = (type: string, bits: number) => `-ot ${type} -scale 0 1 0 ${2 ** bits - 1}`;
  const packed = (bits: number) =>
    `${whole(bits <= 8 ? 'Byte' : bits <= 16 ? 'UInt16' : 'UInt32', bits)} -co NBITS=${bits}`;
  const TILES = '-co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16';
  const BIG = '-co ENDIANNESS=BIG';
  const MASK = '-a_nodata none -mask mask,1 --config GDAL_TIFF_INTERNAL_MASK';

  it.each([
    `${packed(1)} -a_nodata none stack.vrt`,
    `${packed(2)} ${TILES} -co COMPRESS=LZW stack.vrt`,
    `${packed(4)} -co INTERLEAVE=BAND stack.vrt`,
    `${packed(12)} ${BIG} stack.vrt`,
    `${packed(24)} stack.vrt`,
    `${packed(31)} -co COMPRESS=PACKBITS stack.vrt`,
    `${whole('Int16', 15)} ${BIG} -co COMPRESS=DEFLATE -co PREDICTOR=2 stack.vrt`,
    `${whole('Int64', 40)} -co COMPRESS=ZSTD -co PREDICTOR=2 stack.vrt`,
    '-co NBITS=16 nan.vrt',
    '-ot Float64 -co COMPRESS=LZW -co PREDICTOR=3 stack.vrt',
    '-co COMPRESS=LERC_ZSTD stack.vrt',
    '-co COMPRESS=LERC -co INTERLEAVE=BAND nan.vrt',
    `-co SPARSE_OK=YES ${TILES} nan.vrt`,
    `${whole('Int16', 9)} ${BIG} -co SPARSE_OK=YES ${TILES} stack.vrt`,
    `${MASK} NO stack.vrt`,
    `${MASK} YES -co SPARSE_OK=YES ${TILES} stack.vrt`,
    `-co PROFILE=GeoTIFF -co SPARSE_OK=YES -co COMPRESS=LERC -co INTERLEAVE=BAND ${TILES} stack.vrt`,
  ])('%s', async (options) => {
    make(`gdal_translate ${options}`);
    await agrees();
  });

  it('with LERC tiles that GDAL 3.6 writes and cannot read', async () => {
    make('gdal_translate nan.vrt');
    const truth = gdalReading();
    make(`gdal_translate -co COMPRESS=LERC ${TILES} nan.vrt`);
    await agrees(truth);
  });

  it('with a mask in a .MSK file', async () => {
    make(`gdal_translate ${whole('Byte', 2)} ${MASK} NO stack.vrt`);
    const truth = gdalReading();
    renameSync(path('case.tif.msk'), path('case.tif.MSK'));
    await agrees(truth).finally(() => rmSync(path('case.tif.MSK')));
  });

  it('with a LERC mask on whole numbers that have no nodata value', async () => {
    make(`gdal_translate ${whole('Byte', 2)} -a_nodata none -b 1 -b mask,1 -co ALPHA=YES -co COMPRESS=LERC stack.vrt`);
    const truth = gdalReading(['a']);
    expect(truth.cells.length).toBeLessThan(WIDTH * HEIGHT);
    // GDAL masks whole numbers only for an alpha band, so the tags are changed to deny that there is one.
    const bytes = readFileSync(path('case.tif'));
    const [samplesPerPixel, extraSamples] = ['15010300', '52010300'].map((tag) => bytes.indexOf(tag, 0, 'hex'));
    bytes.writeUInt16LE(1, samplesPerPixel + 8);
    bytes.writeUInt16LE(0, extraSamples + 8);
    writeFileSync(path('case.tif'), bytes);
    await agrees(truth);
  });

  it('with one mark of missing data for all bands together', async () => {
    run([
      ...`gdal_translate ${whole('Byte', 2)} -a_nodata none stack.vrt case.tif -mo`.split(' '),
      'NODATA_VALUES=0 0 0 0',
    ]);
    await agrees();
  });

  it.each(['-co COMPRESS=NONE', '-co COMPRESS=LERC -co PHOTOMETRIC=RGB'])('with an alpha band %s', async (options) => {
    run(`gdal_translate ${whole('Int16', 8)} -b 1 -b 2 -b 3 stack.vrt three.tif`);
    make(`gdalwarp -ot Byte -dstalpha -dstnodata None ${options} three.tif`);
    await agrees(gdalReading(TAXA.slice(0, 3)));
  });

  it('keeps a fourth taxon that GDAL calls alpha', async () => {
    write('bare.vrt', stack.replace(/<Description>.*?<\/Description>/g, ''));
    make(`gdal_translate ${whole('Byte', 1)} -a_nodata none -colorinterp red,green,blue,alpha bare.vrt`);
    const log = emptyLog();
    const { taxa, units } = await rasterOf(path('case.tif'), log);
    expect([taxa.length, units.names.length, log.warnings.length]).toEqual([4, WIDTH * HEIGHT, 1]);
  });

  it.each([
    ['-ot Byte -b 1 -co COMPRESS=JPEG', /compressed with JPEG.*gdal_translate/],
    ['-ot CFloat32', /complex numbers/],
  ])('or %s is refused', async (options, message) => {
    make(`gdal_translate ${options} stack.vrt`);
    await expect(rasterOf(path('case.tif'))).rejects.toThrow(message);
  });

  const pick = (choices: string[]) => choices[Math.floor(random() * choices.length)];
  const mixtures = Array.from({ length: ROUNDS }, () => {
    const integers = [
      packed(1 + Math.floor(random() * 31)),
      packed(Number(pick(['1', '2', '4', '12', '24']))),
      pick([whole('Byte', 8), `${whole('Byte', 7)} -co PIXELTYPE=SIGNEDBYTE`, whole('UInt16', 16), whole('Int16', 15)]),
      pick([whole('UInt32', 32), whole('Int32', 31), whole('UInt64', 40), whole('Int64', 40)]),
    ];
    const floats = ['-ot Float32', '-ot Float64', '-co NBITS=16'];
    const isFloat = random() < 0.4;
    return [
      isFloat ? pick(floats) : pick(integers),
      pick(['-co INTERLEAVE=PIXEL', '-co INTERLEAVE=BAND']),
      pick([TILES, '-co BLOCKYSIZE=1', '-co BLOCKYSIZE=8', '-co BIGTIFF=YES']),
      `-co COMPRESS=${pick(['NONE', 'LZW', 'DEFLATE', 'PACKBITS', 'ZSTD', 'LERC', 'LERC_DEFLATE', 'LERC_ZSTD'])}`,
      `-co PREDICTOR=${pick(isFloat ? ['1', '2', '3'] : ['1', '1', '2'])}`,
      pick([BIG, '-co ENDIANNESS=LITTLE']),
      pick(['-co SPARSE_OK=YES', '-co SPARSE_OK=NO']),
      pick(['stack.vrt', 'nan.vrt', '-co PROFILE=GeoTIFF stack.vrt', `${MASK} NO stack.vrt`, `${MASK} YES stack.vrt`]),
    ].join(' ');
  });

  it.for(mixtures)('%s', async (options, { skip }) => {
    if (/SIGNEDBYTE.*PROFILE/.test(options)) return skip('GDAL 3.6 gives the values in place of their mask');
    let truth: ReturnType<typeof gdalReading>;
    try {
      make(`gdal_translate ${options}`);
      truth = gdalReading();
    } catch {
      return skip('GDAL cannot write or read this mixture');
    }
    const unsure = options.includes(BIG) && /LERC|PREDICTOR=3/.test(options);
    await agrees(truth).catch((error) => {
      if (!unsure || !/it is big-endian/.test(error.message)) throw error;
      skip('refused');
    });
  });
});
