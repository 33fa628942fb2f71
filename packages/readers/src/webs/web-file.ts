import { counted, listNames } from '@splitdiv/core/internal/util';
import type { Reading } from '../reading/reading.js';
import type { Known } from '../tables/columns.js';
import { findColumn, HEADERS } from '../tables/headers.js';
import { isMissing } from '../tables/numbers.js';
import type { Row, Table } from '../tables/table.js';
import { ecopathMatrix, isDietTotal, isImport } from './ecopath.js';
import { storedTable, type LinkTable, type WebRole } from './links.js';
import { listedLinks } from './list.js';
import { isMatrix, matrixLinks } from './matrix.js';

export interface WebFile extends LinkTable {
  readonly file: string;
  /** The resources that stand for food from outside the web. They are no nodes. */
  readonly imports: readonly string[];
}

/** The table of each season, without the column of seasons. */
function seasonTables(table: Table): Map<string, Table> {
  const column = findColumn(table.header, HEADERS.season);
  if (column < 0) return new Map([['', table]]);
  const rowsOf = new Map<string, Row[]>();
  table.eachRow((cells, line) => {
    const season = isMissing(cells[column]) ? '' : cells[column];
    if (!rowsOf.has(season)) rowsOf.set(season, []);
    rowsOf.get(season)?.push({ cells: cells.toSpliced(column, 1), line });
  });
  const header = table.header.toSpliced(column, 1);
  return new Map([...rowsOf].map(([season, rows]) => [season, storedTable(table, header, rows)]));
}

/** The links of a matrix, or of several below each other that a column of seasons tells apart. */
function stackedLinks(table: Table, role: WebRole, known: Known, reading: Reading): LinkTable | undefined {
  const seasons = [...seasonTables(table)];
  const parts: LinkTable[] = [];
  for (const [season, own] of seasons) {
    const part = seasons.length > 1 ? { ...own, name: `${table.name} (${season || 'all year'})` } : own;
    const ecopath = role === 'foodWeb' ? ecopathMatrix(part, known, reading) : undefined;
    if (!ecopath && parts.length === 0 && !isMatrix(part, known)) return undefined;
    const { nodes, links } = matrixLinks(ecopath ?? part, role, reading);
    parts.push({ nodes, links: links.map((link) => ({ ...link, season })) });
  }
  if (parts.length === 0) return undefined;
  return { nodes: [...new Set(parts.flatMap(({ nodes }) => nodes))], links: parts.flatMap(({ links }) => links) };
}

/** The links of a web, from a row for each link or from a matrix. */
export function readWebFile(table: Table, role: WebRole, known: Known, reading: Reading): WebFile {
  const { predatorColumn, preyColumn } = reading.options;
  const file = table.name;
  const named = [predatorColumn, preyColumn].some(
    (name) => name && (/^\d$/.test(name) || findColumn(table.header, [name]) >= 0),
  );
  const { nodes, links } = (!named && stackedLinks(table, role, known, reading)) || listedLinks(table, role, reading);
  if (role !== 'foodWeb') return { file, nodes, links, imports: [] };
  // Ecopath's extra rows survive when its table is turned round or made into a list.
  const consumers = new Set(links.map(({ consumer }) => consumer));
  const extras = nodes.filter(
    (name) => (isImport(name) || isDietTotal(name)) && !consumers.has(name) && !known.has(name),
  );
  const [imports, totals] = [extras.filter(isImport), extras.filter(isDietTotal)];
  const importers = new Set(links.filter(({ resource }) => imports.includes(resource)).map(({ consumer }) => consumer));
  if (importers.size > 0)
    reading.note(
      `${file}: ${listNames(imports)} is outside food for ${counted(importers.size, 'predator')}. It counts towards --diet, and is no prey.`,
    );
  if (totals.length > 0) reading.note(`${file}: skipped the totals ${listNames(totals)}.`);
  return {
    file,
    nodes: nodes.filter((name) => !extras.includes(name)),
    links: links.filter(({ resource }) => !totals.includes(resource)),
    imports,
  };
}
