import { counted, InputError, quoted } from '@splitdiv/core/internal/util';
import type { Choices, Dataset } from '../dataset/dataset.js';
import { looksLikeGeoPackage } from '../files/file-kinds.js';
import { openSource, type InputFile } from '../files/open.js';
import { isMap } from '../layers/sources.js';
import { numberIn } from '../options/amounts.js';
import { flagOf } from '../options/flags.js';
import type { Source } from '../options/options.js';
import type { Reading } from '../reading/reading.js';
import { unitColumn } from '../reading/unit-columns.js';
import { isMissing, truthOf } from '../tables/numbers.js';
import { loadNameList } from '../taxa/name-lists.js';

type Role = 'include' | 'exclude';
type Parts = Pick<Dataset, 'unitColumns' | 'geography'>;

function markedUnits(role: Role, { names }: Choices, { unitColumns }: Parts, reading: Reading): number[] {
  const option = `${role}Column` as const;
  const name = reading.options[option];
  if (name === undefined) return [];
  const { header, cells, table } = unitColumn({ units: names, unitColumns }, name, flagOf(option), reading);
  const marked = [...names.keys()].filter((unit) => {
    const mark = isMissing(cells[unit]) ? 0 : (truthOf(cells[unit]) ?? numberIn(cells[unit]));
    if (mark === 0 || mark === 1) return mark === 1;
    const cause = `the column ${quoted(header)} has ${quoted(cells[unit])} for ${quoted(names[unit])}.`;
    throw new InputError(`${cause} ${flagOf(option)} takes 1 or TRUE for a lock, and 0, FALSE or a blank for none.`, {
      file: table?.name ?? '--geometry',
    });
  });
  reading.note(`${flagOf(option)}: ${quoted(header)} locks ${counted(marked.length, 'area')}.`);
  return marked;
}

/** A GeoPackage may hold a plain table of names. */
const hasGround = async (file: InputFile, { log }: Reading): Promise<boolean> =>
  looksLikeGeoPackage(file.bytes)
    ? (await import('../vectors/read-geopackage.js')).hasShapes(file, log)
    : isMap({ file });

async function listedUnits(role: Role, choices: Choices, { geography }: Parts, reading: Reading): Promise<number[]> {
  const source = reading.options[role];
  const file =
    source === undefined || Array.isArray(source) ? undefined : await openSource(source as Source, role, reading.log);
  if (!file || !(await hasGround(file, reading))) return loadNameList(source, role, choices, reading, file);
  const { coveredUnits } = await import('../layers/lock-layers.js');
  return coveredUnits(file, role, { names: choices.names, geography }, reading);
}

/** The units that a list of names, a map or a column locks in or out. */
export const loadLocks = async (role: Role, choices: Choices, parts: Parts, reading: Reading): Promise<number[]> => [
  ...new Set([...(await listedUnits(role, choices, parts, reading)), ...markedUnits(role, choices, parts, reading)]),
];
