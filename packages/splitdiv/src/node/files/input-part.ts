import { basename } from 'node:path';
import type { InputRecord } from '@splitdiv/core/internal/result';

/** The `#layer` that followed the file's name as it was given, or nothing. */
export function partOf({ name, path }: InputRecord): string {
  const file = basename(path ?? '');
  const at = file === '' || basename(name) === file ? -1 : name.lastIndexOf(`${file}#`);
  return at < 0 ? '' : name.slice(at + file.length);
}
