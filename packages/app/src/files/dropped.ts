import type { Blobs } from '../worker/tasks.js';

const isHidden = (path: string): boolean => /(^|\/)(\.|__MACOSX\/|~\$)/.test(path);

const shownOf = (files: readonly (readonly [string, Blob])[]): Blobs =>
  new Map(files.filter(([path]) => !isHidden(path)));

async function filesIn(entry: FileSystemEntry): Promise<[string, Blob][]> {
  const path = entry.fullPath.slice(1);
  if (isHidden(path)) return [];
  if (entry.isFile) return [[path, await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends))]];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: [string, Blob][][] = [];
  // A folder is listed in batches.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (batch.length === 0) return found.flat();
    found.push(...(await Promise.all(batch.map(filesIn))));
  }
}

export const chosenFiles = async (files: Iterable<File>): Promise<Blobs> =>
  shownOf([...files].map((file) => [file.webkitRelativePath || file.name, file]));

/** With the files inside any folders. It must be called before the event is over. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<Blobs> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) return chosenFiles(files);
  return shownOf((await Promise.all(entries.map(filesIn))).flat());
}
