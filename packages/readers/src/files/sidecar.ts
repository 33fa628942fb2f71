import { existsSync } from 'node:fs';
import type { InputLog } from './input-log.js';
import { openSource, type InputFile } from './open.js';

/** Opens the file that has `extension`, in either case, in place of the one that `file` has. */
export async function openSidecar(
  file: InputFile,
  extension: string,
  role: string,
  log: InputLog,
): Promise<InputFile | undefined> {
  if (file.path === undefined) return undefined;
  const stem = file.name.replace(/\.[^./\\]*$/, '');
  // Of a double extension such as .tif.MSK, only the last part may be in capitals.
  const endings = [extension, extension.toUpperCase(), extension.replace(/\.[^.]*$/, (last) => last.toUpperCase())];
  const path = endings.map((ending) => stem + ending).find((name) => existsSync(name));
  return path === undefined ? undefined : openSource(path, role, log);
}
