import { stat } from 'node:fs/promises';
import { InputError } from '@splitdiv/core/internal/errors';
import { parseCountedSets, type TaxonSet } from '@splitdiv/core/internal/formats/taxon-sets';
import { emptyLog, type InputLog } from '../files/input-log.js';
import { openSource } from '../files/open.js';
import { decodeText } from '../inputs/decode.js';
import type { Diversity } from '../inputs/load-diversity.js';

function setsIn(text: string): TaxonSet[] | undefined {
  try {
    return /[,;|]/.test(text) ? undefined : parseCountedSets(text);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * The sets of a `-ts` file that consists of counts and names. PDA takes no notice of its lines, where the other
 * commands see a table in `1 a` above `1 b`. Any other file is left to their reader, and so is a pipe, which reads once.
 */
export async function readCountedSets(file: string | undefined, log: InputLog): Promise<Diversity['setsInFile']> {
  if (file === undefined || !(await stat(file).catch(() => undefined))?.isFile()) return undefined;
  const trial = emptyLog();
  const source = await openSource(file, 'occurrences', trial);
  if (!/^\s*\d+\s/.test(source.bytes.toString('utf8', 0, 100))) return undefined;
  const sets = setsIn(await decodeText(source, {}, trial));
  if (!sets) return undefined;
  log.inputs.push(...trial.inputs);
  log.warnings.push(...trial.warnings);
  // With every member a known label, none is taken for NEXUS's number of a taxon.
  return { sets, taxa: sets.flatMap(({ members }) => members), file };
}
