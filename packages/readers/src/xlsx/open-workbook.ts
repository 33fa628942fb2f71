import { unzipSync } from 'fflate';
import { sharedStrings } from './cell-text.js';
import { dateStyles } from './dates.js';
import { readSheet, type Cells, type Shared } from './read-sheet.js';
import { elements } from './xml.js';

export interface Sheet {
  readonly name: string;
  /** Unpacks and reads it; with `enough`, perhaps only that many rows with data. */
  read(enough?: number): Cells;
}

const isSet = (flag?: string): boolean => flag === '1' || flag === 'true';

/** As the archive's directory states it. No part is unpacked to more than it states. */
export function unpackedSize(archive: Uint8Array): number {
  let size = 0;
  unzipSync(archive, { filter: ({ originalSize }) => ((size += originalSize), false) });
  return size;
}

/** `target` is relative to the workbook's folder, unless it starts with a slash. */
function findPart(archive: Uint8Array, target = ''): Uint8Array | undefined {
  const path = (target.startsWith('/') ? target.slice(1) : `xl/${target.replace(/^\.\//, '')}`).toLowerCase();
  return Object.values(unzipSync(archive, { filter: ({ name }) => name.toLowerCase() === path })).at(0);
}

/** The worksheets of an xlsx file, in the order of their tabs. It throws plain errors on a damaged file. */
export function openWorkbook(archive: Uint8Array): Sheet[] {
  const follow = (target?: string): Uint8Array => {
    const part = findPart(archive, target);
    if (!part) throw new Error(`it lacks ${target}`);
    return part;
  };
  const workbook = follow('workbook.xml');
  const links = elements(follow('_rels/workbook.xml.rels'), 'Relationship');
  const optional = <T>(type: string, read: (xml: Uint8Array) => T[]): T[] => {
    const link = links.find(({ Type }) => Type?.endsWith(`/${type}`));
    const part = findPart(archive, link?.Target ?? `${type}.xml`);
    return part ? read(part) : [];
  };
  const shared: Shared = {
    strings: optional('sharedStrings', sharedStrings),
    dateStyles: optional('styles', dateStyles),
    from1904: elements(workbook, 'workbookPr').some(({ date1904 }) => isSet(date1904)),
    awaitsComputing: elements(workbook, 'calcPr').some(({ fullCalcOnLoad }) => isSet(fullCalcOnLoad)),
  };
  return elements(workbook, 'sheet').flatMap(({ name = '', id }) => {
    const link = links.find(({ Id }) => Id === id);
    if (!link) throw new Error('one of its sheets is missing');
    if (!link.Type?.endsWith('/worksheet')) return [];
    return { name, read: (enough?: number) => readSheet(follow(link.Target), shared, enough) };
  });
}
