import { closeSync, existsSync, fstatSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { threadId } from 'node:worker_threads';
import { InputError } from '@splitdiv/core/internal/util';
import { atExit } from './at-exit.js';

/** The first descriptor after standard error. */
const FIRST_INHERITED = 3;
let filesMade = 0;

export interface ScratchFile {
  /** As the program must name it. */
  readonly path: string;
  /** Gives up when the signal fires. */
  write(chunks: Iterable<string>, signal: AbortSignal): Promise<void>;
  read(): Buffer;
}

/**
 * Temporary files for one run of a program. On Linux they are unlinked at once and inherited as descriptors,
 * so that not even `kill -9` leaves one behind. Elsewhere the program runs in their folder and gets bare names,
 * because CBC takes a path with a drive letter for a relative one.
 */
export class Scratch {
  readonly descriptors: number[] = [];
  private readonly named: string[] = [];
  private readonly unlinks = process.platform === 'linux' && existsSync('/proc/self/fd');
  /** Where the program must run, if that matters. */
  readonly folder = this.unlinks ? undefined : resolve(tmpdir());
  private readonly forget = atExit(() => this.close());

  file(): ScratchFile {
    const name = `splitdiv-${process.pid}-${threadId}-${Date.now()}-${filesMade++}.tmp`;
    const path = join(this.folder ?? tmpdir(), name);
    const descriptor = inTemporaryFolder(() => openSync(path, 'wx+', 0o600));
    const inherited = FIRST_INHERITED + this.descriptors.length;
    this.descriptors.push(descriptor);
    if (this.unlinks) rmSync(path);
    else this.named.push(path);
    return {
      path: this.unlinks ? `/proc/self/fd/${inherited}` : name,
      async write(chunks, signal) {
        for (const chunk of chunks) {
          if (signal.aborted) return;
          inTemporaryFolder(() => writeFileSync(descriptor, chunk));
          await setImmediate();
        }
      },
      read() {
        const content = Buffer.alloc(fstatSync(descriptor).size);
        return content.subarray(0, readSync(descriptor, content, 0, content.length, 0));
      },
    };
  }

  close(): void {
    this.forget();
    for (const descriptor of this.descriptors.splice(0)) closeSync(descriptor);
    for (const name of this.named.splice(0)) rmSync(name, { force: true });
  }
}

export async function withScratch<T>(use: (scratch: Scratch) => Promise<T>): Promise<T> {
  const scratch = new Scratch();
  try {
    return await use(scratch);
  } finally {
    scratch.close();
  }
}

function inTemporaryFolder<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const variable = process.platform === 'win32' ? 'TEMP' : 'TMPDIR';
    const cause = `The solver's temporary files cannot be written here (${code}). Set ${variable} to a folder with room.`;
    throw new InputError(cause, { file: tmpdir() });
  }
}
