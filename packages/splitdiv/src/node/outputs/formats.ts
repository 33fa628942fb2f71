import { extname } from 'node:path';
import type { ResultDocument } from '@splitdiv/core/internal/result';
import { InputError } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { documentText } from '../../documents/json.js';
import type { Content } from '../files/write.js';
import type { Rows } from './csv.js';
import { geoJson, geoTiff } from './map-formats.js';
import { documentRows } from './rows.js';

/** A format of `--out`. */
export type OutputFormat = {
  readonly extensions: readonly string[];
  /** Throws, before any solving, if this data could not be written. */
  check?(dataset: Dataset): Promise<void>;
} & (
  | { render(document: ResultDocument, dataset: Dataset): Content | Promise<Content> }
  | { rows(document: ResultDocument, dataset: Dataset): Rows }
);

const FORMATS: readonly OutputFormat[] = [
  { extensions: ['.csv'], rows: documentRows },
  { extensions: ['.json'], render: documentText },
  geoJson,
  geoTiff,
];

export function formatOf(path: string): OutputFormat {
  const format = FORMATS.find(({ extensions }) => extensions.includes(extname(path).toLowerCase()));
  if (format) return format;
  const known = FORMATS.map(({ extensions }) => extensions[0]).join(', ');
  throw new InputError(`--out tells the format by the extension. End the name with one of ${known}.`, { file: path });
}
