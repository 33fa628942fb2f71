/** All that the readers know of where files are kept. Paths are as the user gave them. */
export interface Files {
  /** Undefined when there is no such file. `path` finds it again from anywhere. */
  read(name: string): Promise<{ readonly bytes: Uint8Array; readonly path?: string } | undefined>;
  kindOf(name: string): Promise<'file' | 'folder' | undefined>;
  /** The names in a folder; none when it cannot be listed. */
  list(folder: string): Promise<string[]>;
  /** In place of WebCrypto, which copies the bytes first. */
  sha256?(bytes: Uint8Array): string;
}
