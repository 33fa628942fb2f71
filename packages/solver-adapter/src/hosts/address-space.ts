import { readFileSync } from 'node:fs';
import type { WorkerOptions } from 'node:worker_threads';

function numberIn(file: string, pattern: RegExp): number | undefined {
  try {
    const found = pattern.exec(readFileSync(file, 'utf8'));
    return found ? Number(found[1]) : undefined;
  } catch {
    return undefined;
  }
}

/** The bytes that `ulimit -v` allows a process. Infinity without a limit, and on systems other than Linux. */
export const addressLimit = (): number => numberIn('/proc/self/limits', /^Max address space\s+(\d+)/m) ?? Infinity;

/** How many of those bytes this process has not reserved yet. */
export const addressSpaceLeft = (): number =>
  addressLimit() - 1024 * (numberIn('/proc/self/status', /^VmSize:\s+(\d+) kB/m) ?? 0);

/** Flags of the parent such as --input-type would stop a worker from starting, and it reserves 512 MB for code unless told. */
export const WORKER_OPTIONS: WorkerOptions = { execArgv: [], resourceLimits: { codeRangeSizeMb: 64 } };
