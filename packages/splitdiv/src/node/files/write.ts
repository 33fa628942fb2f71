import { randomUUID } from 'node:crypto';
import { constants, type BigIntStats } from 'node:fs';
import { access, mkdir, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '@splitdiv/core/internal/util';
import type { Content } from '../../outputs/formats.js';
import { namesStandardInput } from './standard-input.js';

/** The files that a run has read, which no output may replace. */
export type ProtectedFiles = readonly { readonly name: string; readonly path?: string }[];

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'its folder does not exist. Create the folder, or choose another path.',
  ENOTDIR: 'part of its path is a file, not a folder. Choose another path.',
  EEXIST: 'this is a file, not a folder. Choose another path.',
  EACCES: 'it may not be written. Check the permissions, or choose another path.',
  EROFS: 'the disk is read-only. Choose another path.',
  ENOSPC: 'the disk is full. Free some space, or choose another path.',
};

/** Turns the system's refusal into advice, and lets any other error pass. */
function refusal(error: unknown, file: string): unknown {
  const { code = '', syscall, message } = error as NodeJS.ErrnoException;
  return syscall ? new InputError(CAUSES[code] ?? `it cannot be written (${message}).`, { file }) : error;
}

const statOf = (path: string): Promise<BigIntStats | undefined> => stat(path, { bigint: true }).catch(() => undefined);

/** Where writing to `path` lands, once links are followed. */
export async function destinationOf(path: string): Promise<string> {
  return realpath(path)
    .catch(async () => join(await realpath(dirname(path)), basename(path)))
    .catch(() => resolve(path));
}

/** Refuses a path that cannot be written or that is an input under any name. Writes nothing. */
export async function checkWritable(path: string, inputs: ProtectedFiles): Promise<void> {
  const existing = await statOf(path);
  if (existing && !existing.isFile()) {
    throw new InputError(`this is ${existing.isDirectory() ? 'a folder' : 'not an ordinary file'}. Name a file.`, {
      file: path,
    });
  }
  if (existing) await checkIsNoInput(path, existing, inputs);
  try {
    await access(`${dirname(await destinationOf(path))}/`, constants.W_OK | constants.X_OK);
    if (existing) await access(path, constants.W_OK);
  } catch (error) {
    throw refusal(error, path);
  }
}

async function checkIsNoInput(path: string, existing: BigIntStats, inputs: ProtectedFiles): Promise<void> {
  for (const input of inputs) {
    // The shell may have opened a file as standard input.
    const sources = [input.path ?? [], namesStandardInput(input.name) ? '/dev/stdin' : []].flat();
    const others = await Promise.all(sources.map(statOf));
    if (others.some((other) => other?.dev === existing.dev && other.ino === existing.ino)) {
      throw new InputError(`writing here would replace the input ${input.name}. Choose another path.`, { file: path });
    }
  }
}

export async function makeFolder(path: string): Promise<void> {
  try {
    await mkdir(path, { recursive: true });
    await access(path, constants.W_OK | constants.X_OK);
  } catch (error) {
    throw refusal(error, path);
  }
}

/** Writes a whole file or none of it, and never over one of `inputs`. */
export async function writeOutput(path: string, content: Content, inputs: ProtectedFiles): Promise<void> {
  await checkWritable(path, inputs);
  const destination = await destinationOf(path);
  const draft = join(dirname(destination), `.splitdiv-${randomUUID()}.tmp`);
  try {
    const replaced = await statOf(destination);
    const file = await open(draft, 'wx', replaced ? Number(replaced.mode) & 0o777 : 0o666);
    try {
      await writeFile(file, content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, destination);
  } catch (error) {
    await rm(draft, { force: true });
    throw refusal(error, path);
  }
}
