import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkFormatVersion, writeOutput, type Machine } from 'splitdiv/internal/bench';
import { documentText, type BenchRow } from 'splitdiv/internal/options';
import { ROOT } from './section.js';

/** What was measured, and on what. Rows are only ever added to a record whose setting is the same. */
export interface Setting {
  readonly machine: Machine;
  readonly versions: readonly string[];
  readonly data: 'real' | 'simulated' | 'tiny simulated';
  /** A hash of the built packages. */
  readonly build: string;
}

/** A section's raw rows. */
export interface SectionRecord {
  readonly formatVersion: 1;
  readonly setting: Setting;
  /** How many rows the whole section has. */
  readonly planned: number;
  /** The most capped runs that shared the machine. */
  readonly jobs: number;
  readonly disagreements: readonly string[];
  readonly rows: readonly BenchRow[];
}

export function buildHash(): string {
  const hash = createHash('sha256');
  for (const name of readdirSync(join(ROOT, 'packages')).sort()) {
    const folder = join(ROOT, 'packages', name, 'dist');
    const files = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
    for (const file of files.filter((path) => path.endsWith('.js')).sort())
      hash.update(readFileSync(join(folder, file)));
  }
  return hash.digest('hex');
}

export function readRecord(file: string): SectionRecord | undefined {
  if (!existsSync(file)) return undefined;
  const record = JSON.parse(readFileSync(file, 'utf8')) as SectionRecord;
  checkFormatVersion(record.formatVersion, 1, { file });
  return record;
}

export const writeRecord = (file: string, record: SectionRecord): Promise<void> =>
  writeOutput(file, documentText(record), []);
