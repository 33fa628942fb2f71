import { open } from 'node:fs/promises';
import { InputError } from '@splitdiv/core/internal/util';
import type { PdaArguments } from './command/arguments.js';

const START_BYTES = 4096;
/** In the header of PDA's reports and of ours. */
const HEADER = /^Input tree\/split network file name/m;
const ONLY_NUMBERS = /^[\d\s.e+-]*$/;

async function startOf(path: string): Promise<string> {
  const file = await open(path).catch(() => undefined);
  if (!file) return '';
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(START_BYTES));
    return buffer.toString('latin1', 0, bytesRead);
  } finally {
    await file.close();
  }
}

/** The second file name is the report, which is easily taken for a second input. Only a report may be replaced. */
export async function checkReplacesOnlyReport({ out, flags }: PdaArguments): Promise<void> {
  if (out === undefined || /\.(pda|randompd)$/.test(out)) return;
  const start = await startOf(out);
  if (start.trim() === '' || HEADER.test(start) || ('-dd' in flags && ONLY_NUMBERS.test(start))) return;
  throw new InputError(
    'the second file name is where the report goes, and this file is not an earlier report. ' +
      'Name another, or put several trees in one file.',
    { file: out },
  );
}
