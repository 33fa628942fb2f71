import { isNexus, namedMembers, parseTreeFile, type TaxonSet } from '@splitdiv/core/internal/formats';
import { counted, InputError, quoted } from '@splitdiv/core/internal/util';
import type { Diversity } from '../dataset/dataset.js';
import { startsWith, textOf } from '../files/bytes.js';
import { decodeText } from '../files/decode.js';
import { markOnceMisread } from '../files/input-log.js';
import { beginEach, whole } from '../files/open.js';
import { coordinateColumns, looksLikePointRecords, RECORD_TAXON_HEADERS } from '../geometry/coordinate-columns.js';
import type { Unplaced } from '../layers/occurrence-layers.js';
import { isMap, layersIn } from '../layers/sources.js';
import { listOf } from '../options/flags.js';
import type { Source, TableSource } from '../options/options.js';
import type { Reading } from '../reading/reading.js';
import { mappedRecords, Records } from '../records/records.js';
import { bestTaxonColumn, filledColumns } from '../tables/columns.js';
import { settleCover } from '../tables/cover.js';
import { cleanCell, splitAtSpaces } from '../tables/delimited.js';
import { findColumn, HEADERS } from '../tables/headers.js';
import { beginTable, isPackedTable, textTable } from '../tables/read-table.js';
import type { Table } from '../tables/table.js';
import type { Taxa } from '../taxa/taxa.js';
import { withBinomials } from './binomials.js';
import { countedSetsIn } from './counted-sets.js';
import { matrixLayout, type KnownNames } from './layout.js';
import { listedRecords } from './list.js';
import { matrixRecords } from './matrix.js';
import { rowsOfTaxa } from './rows-of-taxa.js';

/** Point records, range maps and rasters wait for the planning units that they are laid over. */
export type Occurrences = Records | Unplaced;

function setRecords(sets: readonly TaxonSet[], file: string, reading: Reading): Records {
  if (sets.length === 0)
    throw new InputError('it has no areas. List them in a SETS block as TAXSET name = a b c;', { file });
  const records = new Records(file);
  records.hasAmounts = false;
  sets.forEach(({ name, members }, area) => {
    if (records.areas.add(name) < area)
      throw new InputError(`two sets are named ${quoted(name)}. Rename one.`, { file });
    for (const member of members) records.add(area, records.taxa.add(member), 1);
  });
  reading.note(`${file}: read ${counted(sets.length, 'set')} of taxa as the areas.`);
  return records;
}

/** Other headers of areas, such as `site` and `locality`, name sampling places, of which a planning unit has many. */
const UNIT_HEADERS = HEADERS.area.filter((word) => /^(area|cell|planningunit|pu|unit|grid)/.test(word));

/** The header of the column that names the taxa of point records, when it is not the usual one. */
function pointTaxonColumn(table: Table, { taxa }: KnownNames, { options }: Reading): string | undefined {
  if (options.taxonColumn !== undefined || !coordinateColumns(table.header)) return options.taxonColumn;
  // A matrix with coordinates may well name each site's dominant taxon.
  if (table.header.some((cell) => taxa.has(cell))) return undefined;
  const usual = findColumn(table.header, RECORD_TAXON_HEADERS);
  const best = bestTaxonColumn(table, usual, filledColumns(table), taxa);
  return best === usual ? undefined : table.header[best];
}

function isPointRecords(
  { header, layer }: Table,
  taxonColumn: string | undefined,
  { taxa }: KnownNames,
  { options }: Reading,
): boolean {
  if (options.grid !== undefined) return true;
  // The ids of points would pass for those of the units, and their other attributes for taxa.
  const arePlaced = layer?.arePoints && options.geometry !== undefined && !header.some((cell) => taxa.has(cell));
  if (options.areaColumn !== undefined || !(arePlaced || looksLikePointRecords(header, taxonColumn))) return false;
  const binned = options.geometry !== undefined || findColumn(header, ['decimalLatitude', 'dec_lat']) >= 0;
  return findColumn(header, binned ? UNIT_HEADERS : HEADERS.area) < 0;
}

/** A forgotten --grid would otherwise turn free text, such as a locality, into the areas unnoticed. */
function noteUnbinned({ name, header }: Table, reading: Reading): void {
  const { areaColumn, taxonColumn } = reading.options;
  if (areaColumn !== undefined || !looksLikePointRecords(header, taxonColumn)) return;
  if (findColumn(header, UNIT_HEADERS) >= 0) return;
  const column = quoted(header[findColumn(header, HEADERS.area)]);
  reading.note(`${name}: the areas are the values of ${column}. To bin by coordinates, give --grid or --geometry.`);
}

function tableRecords(table: Table, known: KnownNames, reading: Reading): Records {
  const ragged = rowsOfTaxa(table, known.taxa, reading);
  if (ragged) return ragged;
  const layout = matrixLayout(table, known, reading.options);
  if (!layout) {
    noteUnbinned(table, reading);
    return listedRecords(table, known.taxa, reading);
  }
  reading.used.add('occurrenceRows');
  reading.sharedColumn(table, layout.rows === 'areas' ? 'areaColumn' : 'taxonColumn');
  return matrixRecords(table, layout, known, reading);
}

async function tableOccurrences(given: Table, known: KnownNames, reading: Reading): Promise<Occurrences> {
  const table = withBinomials(await reading.notingLong(given), known.taxa, reading);
  const { options, log, used } = reading;
  const taxonColumn = pointTaxonColumn(table, known, reading);
  if (isPointRecords(table, taxonColumn, known, reading)) {
    used.add('grid').add('taxonColumn').add('amountColumn').add('keepRecords');
    return async (units) => {
      const { readPointRecords } = await import('../points/read-point-records.js');
      const progressOf = reading.progressOf.bind(reading);
      const records = mappedRecords(
        await readPointRecords(table, { ...options, taxonColumn, units, progressOf }, log),
        table.name,
      );
      records.namesApart = false;
      records.amountHeader = table.header.find((_, at) => table.roles.get(at) === 'amount');
      records.areCounts = records.amountHeader === undefined;
      return records;
    };
  }
  await table.hold();
  const records = tableRecords(table, known, reading);
  const cover = settleCover(records.amount.data.subarray(0, records.amount.length));
  if (cover) reading.note(`${table.name}: ${cover}.`);
  records.areCounts = cover !== undefined;
  if (records.areCounts) markOnceMisread(reading.log, table.name);
  return records;
}

const mapsOrTable = async (read: Unplaced | Table, known: KnownNames, reading: Reading): Promise<Occurrences> =>
  typeof read === 'function' ? read : tableOccurrences(read, known, reading);

/** Whether a text may be a table of point records, which need not be held. */
const namesCoordinates = (bytes: Uint8Array): boolean =>
  textOf(bytes.subarray(0, 2 ** 16))
    .split('\n', 40)
    .some((line) => [line.split(/[\t,;|]/).map(cleanCell), splitAtSpaces(line)].some(coordinateColumns));

async function fileOccurrences(
  source: Source,
  diversity: Diversity | undefined,
  known: KnownNames & { taxa: Taxa },
  reading: Reading,
): Promise<Occurrences> {
  const { options, log } = reading;
  const role = 'occurrences';
  const beginners = await beginEach(source, role, log);
  if (beginners.length > 1) {
    const { manyLayers } = await import('../layers/occurrence-layers.js');
    const openers = beginners.map((begin) => async () => whole(await begin()));
    return mapsOrTable(
      await manyLayers({ name: source as string, openers, areMany: true }, known.taxa, reading),
      known,
      reading,
    );
  }
  const first = await beginners[0]();
  // A workbook is told by its end.
  const begun = startsWith(first.file.bytes, 'PK') ? { file: await whole(first) } : first;
  if (await isMap(begun)) {
    const { oneLayer } = await import('../layers/occurrence-layers.js');
    return mapsOrTable(await oneLayer(await whole(begun), known.taxa, reading), known, reading);
  }
  if (isPackedTable(begun.file) || (begun.long && namesCoordinates(begun.file.bytes)))
    return tableOccurrences(await beginTable(begun, { ...options, role }, log), known, reading);
  const file = await whole(begun);
  const text = await decodeText(file, options, log);
  if (isNexus(text)) {
    const { sets, taxa = diversity?.taxa ?? [] } = parseTreeFile(text, file.name);
    return setRecords(namedMembers(sets, taxa), file.name, reading);
  }
  const sets = countedSetsIn(text, file.name, known.taxa, reading.prefersCountedSets);
  if (sets) return setRecords(sets, file.name, reading);
  return tableOccurrences(await textTable(text, file.name, options, log), known, reading);
}

/** Rows may have a column called `text` too, but not alone. */
const isSource = (given: unknown): given is Source =>
  typeof given === 'string' ||
  (typeof (given as { text?: unknown } | null)?.text === 'string' &&
    Object.keys(given as object).every((key) => key === 'text' || key === 'name'));

/** Reads occurrences in any form, told by content. */
export async function readOccurrences(
  diversity: Diversity | undefined,
  known: KnownNames & { taxa: Taxa },
  reading: Reading,
): Promise<Occurrences> {
  const { occurrences } = reading.options;
  const sources = listOf<unknown>(occurrences);
  if (Array.isArray(occurrences) && !(sources.length > 0 && sources.every(isSource)))
    return tableOccurrences(await reading.table(occurrences as TableSource, 'occurrences'), known, reading);
  const [first] = sources;
  if (sources.length > 1 || (typeof first === 'string' && (await reading.log.files.kindOf(first)) === 'folder')) {
    const { manyLayers } = await import('../layers/occurrence-layers.js');
    const layers = await layersIn(sources as Source[], 'occurrences', reading.log);
    return mapsOrTable(await manyLayers(layers, known.taxa, reading), known, reading);
  }
  if (occurrences !== undefined) return fileOccurrences(first as Source, diversity, known, reading);
  if (!diversity?.setsInFile)
    throw new InputError('Choosing areas needs --occurrences, which says what taxa each area holds.');
  const { sets, taxa = diversity.taxa, file } = diversity.setsInFile;
  return setRecords(namedMembers(sets, taxa), file, reading);
}
