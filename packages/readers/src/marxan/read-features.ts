import { InputError, listNames, quoted } from '@splitdiv/core/internal/util';
import type { Reading } from '../reading/reading.js';
import type { Table } from '../tables/table.js';
import { namedColumns, sizeIn } from './columns.js';
import { idKey, Ids } from './ids.js';
import { unsupported } from './variants.js';

/** A feature's targets as its row and its block state them. */
export interface StatedFeature {
  readonly name: string;
  /** A share of the amount in all units. When above 0 it replaces `target`. */
  readonly prop: number;
  readonly target: number;
  readonly occurrenceTarget: number;
}

const TARGETS = {
  prop: [],
  target: [],
  targetocc: [],
  spf: ['fpf'],
  target2: [],
  sepnum: [],
  sepdistance: [],
  propocc: [],
};
const FEATURE_COLUMNS = { id: [], name: [], type: [], ...TARGETS, ptarget1d: [], ptarget2d: [] };
const REFUSED = [
  ['target2', 'a least clump size is'],
  ['sepnum', 'a separation target is'],
  ['propocc', 'a share of the occurrences is'],
] as const;

type Setting = keyof typeof TARGETS;
type Settings = Partial<Record<Setting, number>>;

/** Reads `spec.dat`, and the block definitions that fill in what it leaves open. */
export function readFeatures(
  table: Table,
  blockTable: Table | undefined,
  reading: Reading,
): { ids: Ids; stated: StatedFeature[] } {
  const at = namedColumns(table, FEATURE_COLUMNS, reading);
  const blocks = blockTable && readBlocks(blockTable, reading);
  const ids = new Ids('feature');
  const stated: StatedFeature[] = [];
  const unpenalised: string[] = [];
  const blank: string[] = [];
  table.eachRow((cells, line) => {
    ids.add(cells[at.id], { file: table.name, line });
    const own = settingsIn(table, at, cells, line);
    const block = blocks?.get(idKey(cells[at.type] ?? '')) ?? {};
    const { prop = 0, target = 0 } = own.prop || own.target !== undefined ? own : block;
    const occurrenceTarget = Math.ceil(own.targetocc ?? block.targetocc ?? 0);
    if ((own.spf ?? block.spf) === 0 && prop + target + occurrenceTarget > 0) unpenalised.push(cells[at.id]);
    if ([own, block].every((one) => (one.prop ?? one.target ?? one.targetocc) === undefined)) blank.push(cells[at.id]);
    stated.push({ name: cells[at.name] ?? '', prop, target, occurrenceTarget });
  });
  if (unpenalised.length > 0) {
    reading.warn(
      `${table.name}: Marxan ignores a target whose spf is 0, but here it is met: features ${listNames(unpenalised)}.`,
    );
  }
  if (stated.every(({ prop, target, occurrenceTarget }) => prop + target + occurrenceTarget === 0)) {
    reading.warn(`${table.name}: no feature has a prop, target or targetocc above 0.`);
  } else if (blank.length > 0) {
    reading.warn(`${table.name}: no target is given for the features ${listNames(blank)}. Write 0 if that is meant.`);
  }
  return { ids, stated };
}

function readBlocks(table: Table, reading: Reading): Map<string, Settings> {
  const at = namedColumns(table, { type: [], ...TARGETS }, reading);
  const types = new Ids('type');
  const blocks = new Map<string, Settings>();
  table.eachRow((cells, line) => {
    types.add(cells[at.type], { file: table.name, line });
    blocks.set(idKey(cells[at.type]), settingsIn(table, at, cells, line));
  });
  return blocks;
}

/** A negative or empty cell leaves its setting open. */
function settingsIn(table: Table, at: Record<Setting, number>, cells: readonly string[], line: number): Settings {
  const settings: Settings = {};
  const place = { file: table.name, line };
  for (const key of Object.keys(TARGETS) as Setting[]) {
    const isSet = at[key] >= 0 && (table.number(cells[at[key]], line, key) ?? -1) >= 0;
    if (isSet) settings[key] = sizeIn(table, cells[at[key]], line, key);
  }
  for (const [key, what] of REFUSED) if (settings[key]) throw unsupported(key, what, place);
  if ((settings.prop ?? 0) <= 1) return settings;
  throw new InputError(`the prop ${quoted(cells[at.prop])} is more than the whole. Write 0.3 for 30%.`, place);
}
