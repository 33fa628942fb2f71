/** A file that is read a range at a time, as a `Blob` is. */
export interface RangedFile {
  readonly size: number;
  /** Finds it again from anywhere. */
  readonly path?: string;
  /** The bytes from `start` up to `end`, which is at most `size`. */
  read(start: number, end: number): Promise<Uint8Array>;
  /** Of all its bytes, where that can be had faster than in JavaScript. */
  sha256?(): Promise<string>;
}

/** All that the readers know of where files are kept. Paths are as the user gave them. */
export interface Files {
  /** Undefined when there is no such file. `path` finds it again from anywhere. */
  read(name: string): Promise<{ readonly bytes: Uint8Array; readonly path?: string } | undefined>;
  /** Lets archives and point records be larger than memory. Where it gives nothing, `read` is asked. */
  open?(name: string): Promise<RangedFile | undefined>;
  kindOf(name: string): Promise<'file' | 'folder' | undefined>;
  /** The names in a folder; none when it cannot be listed. */
  list(folder: string): Promise<string[]>;
  /** In place of WebCrypto, which copies the bytes first. */
  sha256?(bytes: Uint8Array): string;
}
