import { readFile } from 'node:fs/promises';
import { InputError } from '@splitdiv/core/internal/util';
import { documentText } from '../../documents/json.js';
import { checkFormatVersion, parseJsonObject } from '../files/read-document.js';
import { writeOutput } from '../files/write.js';

const FORMAT_VERSION = 1;

export const writeRecord = (path: string, format: string, record: object): Promise<void> =>
  writeOutput(path, documentText({ format, formatVersion: FORMAT_VERSION, ...record }), []);

export async function readRecord<Content>(
  file: string,
  format: string,
  text: keyof Content & string,
): Promise<Content> {
  const record = parseJsonObject(await readFile(file, 'utf8'), file);
  if (record.format === format) checkFormatVersion(record.formatVersion, FORMAT_VERSION, { file });
  if (record.format === format && typeof record[text] === 'string') return record as Content;
  throw new InputError('it is damaged. Delete it and start the run again; finished points are kept.', { file });
}
