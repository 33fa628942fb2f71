import { InputError } from '@splitdiv/core/internal/util';
import type { InputFile } from '../files/open.js';
import { decodeEntities } from '../files/xml-entities.js';
import { visitXml, type Attributes } from '../xlsx/xml.js';

/** A table of a Darwin Core archive, as meta.xml describes it. */
export interface DescribedFile {
  readonly isCore: boolean;
  readonly rowType: string;
  readonly locations: string[];
  readonly delimiter: string;
  /** Empty when cells are never quoted. */
  readonly quote: string;
  /** Absent for Unicode. */
  readonly encoding?: string;
  readonly headerLines: number;
  idAt?: number;
  /** `preset` stands for an empty cell, or for a column that the file does not have. */
  readonly fields: { readonly term: string; readonly at?: number; readonly preset: string }[];
}

/** `http://rs.tdwg.org/dwc/terms/genus` gives `genus`. */
const shortTerm = (address = ''): string => address.split(/[/#:]/).at(-1) ?? '';

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text.trim())) throw new Error(`${text} is no whole number`);
  return Number(text);
}

/** What is not stated has the standard's default. */
function described(isCore: boolean, attributes: Attributes, file: string): DescribedFile {
  const { rowType, fieldsTerminatedBy, fieldsEnclosedBy = '"', encoding = 'UTF-8', ignoreHeaderLines } = attributes;
  const lineEnd = decodeEntities(attributes.linesTerminatedBy ?? '');
  if (!/^(\\[rn]|[\r\n])*$/.test(lineEnd) || fieldsTerminatedBy === ' ')
    throw new InputError('its rows are not lines, or spaces part their cells. Save the table as CSV.', { file });
  return {
    isCore,
    rowType: shortTerm(rowType),
    locations: [],
    delimiter: decodeEntities(fieldsTerminatedBy || ',').replace('\\t', '\t'),
    quote: decodeEntities(fieldsEnclosedBy),
    encoding: /^utf/i.test(encoding) ? undefined : encoding,
    headerLines: wholeNumber(ignoreHeaderLines || '0'),
    fields: [],
  };
}

export function describedFiles({ name: file, bytes }: InputFile): DescribedFile[] {
  const files: DescribedFile[] = [];
  let [text, depth] = ['', 0];
  try {
    visitXml(bytes, {
      open(name, attributes) {
        text = '';
        depth++;
        const last = files.at(-1);
        const { index, term, default: preset = '' } = attributes();
        const at = index === undefined ? undefined : wholeNumber(index);
        if (name === 'core' || name === 'extension') files.push(described(name === 'core', attributes(), file));
        else if (name === 'field') last?.fields.push({ term: shortTerm(term), at, preset: decodeEntities(preset) });
        else if (last && (name === 'id' || name === 'coreid')) last.idAt = at;
      },
      text: (piece) => void (text += piece),
      close(name) {
        depth--;
        if (name === 'location') files.at(-1)?.locations.push(text.trim());
      },
    });
    if (depth > 0) throw new Error('it is cut short');
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`its meta.xml cannot be read (${(error as Error).message}). Download it again.`, { file });
  }
  return files;
}
