import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { linesInChunks } from '@splitdiv/core/internal/util';
import type { Files } from '../../simulate/datasets.js';

export type { Files };

/** Streams lines to a file, making its folder if need be. */
export function writeLines(path: string, lines: Iterable<string>): void {
  mkdirSync(dirname(path), { recursive: true });
  const file = openSync(path, 'w');
  try {
    for (const chunk of linesInChunks(lines)) writeFileSync(file, chunk);
  } finally {
    closeSync(file);
  }
}

export function writeFiles(folder: string, files: Files): void {
  for (const [name, lines] of Object.entries(files)) writeLines(join(folder, name), lines);
}
