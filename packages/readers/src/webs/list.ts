import { interactionOf } from '@splitdiv/core/internal/diversity';
import { counted, InputError, listNames, quoted } from '@splitdiv/core/internal/util';
import { markOnceMisread } from '../files/input-log.js';
import { words } from '../options/flags.js';
import type { Reading } from '../reading/reading.js';
import type { Columns, Role } from '../tables/columns.js';
import { findColumn, HEADERS } from '../tables/headers.js';
import { amountIn } from '../tables/matrix.js';
import { isMissing } from '../tables/numbers.js';
import type { Table } from '../tables/table.js';
import { findTypes, TypedRows, type Sides, type Types } from './interaction-types.js';
import { turned, type LinkTable, type NamedLink, type WebRole } from './links.js';
import { warnOfUnusedColumns } from './unused-columns.js';

/** Headers of a mutualism that name the two parties and no direction. */
const HOSTS = ['plant', 'plants', 'plantspecies', 'host', 'flower'];
const VISITORS = words('pollinator pollinators pollinatorspecies visitor disperser frugivore animal symbiont');

/** Headers that name the subject and the object of an interaction type. */
const SOURCES = ['sourcetaxonname', 'sourcetaxon', 'sourcename', 'sourcespecies', 'source', 'subject', 'from'];
const TARGETS = ['targettaxonname', 'targettaxon', 'targetname', 'targetspecies', 'target', 'object', 'to'];
const WEIGHTS = [...HEADERS.weight, 'diet', 'visits', ...HEADERS.amount, 'w', 'flow', 'flux', 'interactionstrength'];

/** What GloBI writes for any taxon that it cannot name. As one node, it would join unrelated food chains. */
const isNameless = (name: string): boolean => /^no[ :](name|match)$/.test(name);

function linkRoles(table: Table, role: WebRole, mutual: boolean, types: Types | undefined, reading: Reading): Role[] {
  const { predatorColumn, preyColumn } = reading.options;
  // The columns of a food web need not exist in a mutualism beside it.
  const fits = (name?: string): string | undefined =>
    role === 'mutualism' && reading.options.foodWeb && name && findColumn(table.header, [name]) < 0 ? undefined : name;
  const isGlobi = types !== undefined && [SOURCES, TARGETS].every((words) => findColumn(table.header, words) >= 0);
  const [sources, targets] = isGlobi ? [SOURCES, TARGETS] : [[], []];
  const consumers = mutual ? VISITORS : [...HEADERS.predator, ...sources, ...targets, ...HEADERS.taxon];
  const resources = mutual ? HOSTS : [...HEADERS.prey, ...targets, ...sources];
  const [first, second] = role === 'foodWeb' ? ['predator', 'prey'] : ['dependent taxon', 'partner'];
  const weight = reading.sharedColumn(table, 'weightColumn');
  // GloBI's numbers are ids, places and dates, so there only a header makes a weight.
  const holds = isGlobi && weight.chosen === undefined && findColumn(table.header, WEIGHTS) < 0 ? 'text' : 'numbers';
  return [
    { what: first, words: consumers, holds: 'names', flag: '--predator-column', chosen: fits(predatorColumn) },
    { what: second, words: resources, holds: 'names', flag: '--prey-column', chosen: fits(preyColumn) },
    { what: 'season', words: HEADERS.season, holds: 'text', optional: true },
    { what: 'weight', words: WEIGHTS, holds, optional: true, ...weight },
    ...(types ? [{ what: 'interaction type', words: [], holds: 'text', chosen: `${types.column + 1}` } as const] : []),
  ];
}

/** How the two columns of taxa stand to the verbs of the interaction types. */
function sidesOf({ header }: Table, { at, hasHeader, byOrder }: Columns, types: Types, flagged: boolean): Sides {
  const [first, second] = at;
  const isSource = (column: number): boolean => hasHeader && /^(source|subject$|from$)/i.test(header[column]);
  const neutral =
    isSource(first) !== isSource(second) && /^(target|object$|to$)/i.test(header[isSource(first) ? second : first]);
  if (neutral) return { subjectFirst: isSource(first), stated: flagged, neutral };
  const readsAsSentence = Math.min(first, second) < types.column && types.column < Math.max(first, second);
  if (byOrder) return { subjectFirst: readsAsSentence || !hasHeader ? true : undefined, stated: !hasHeader, neutral };
  // Under `prey,predator`, "eats" describes the predator, but "eatenBy" shows that the rows read from left to right.
  const isPassive = types.terms.some((term) => interactionOf(term)?.dependant === 'object');
  return { subjectFirst: first < second || !isPassive, stated: true, neutral };
}

function checkGuesses(table: Table, { at, byOrder, hasHeader }: Columns, hasVerbs: boolean, reading: Reading): void {
  const { name: file, header } = table;
  if (byOrder && hasHeader && !hasVerbs) {
    const cause = `the headers ${listNames(header)} do not say which taxon depends on which.`;
    throw new InputError(`${cause} Set --predator-column and --prey-column.`, { file, line: table.headerLine });
  }
  if (byOrder && !hasVerbs)
    reading.warn(
      `${file} has no header, so the first name of a row was read as depending on the second. --predator-column 2 turns that round.`,
    );
  if (!hasHeader) return;
  if (at[3] >= 0 && reading.options.weightColumn === undefined && findColumn([header[at[3]]], WEIGHTS) < 0) {
    const column = quoted(header[at[3]]);
    reading.warn(
      `${file}: ${column} was taken for the weight of each link. Name it with --weight-column, or with --ignore-column if it is none.`,
    );
  }
  warnOfUnusedColumns(table, at, at[3] >= 0, reading);
}

/** The links of a table with a row for each. */
export function listedLinks(table: Table, role: WebRole, reading: Reading): LinkTable {
  const { name: file, header } = table;
  reading.used.add('predatorColumn').add('preyColumn');
  const directed = [reading.options.predatorColumn, reading.options.preyColumn].some(
    (name) => name && findColumn(header, [name]) >= 0,
  );
  const mutual =
    role === 'mutualism' && !directed && findColumn(header, HOSTS) >= 0 && findColumn(header, VISITORS) >= 0;
  const argumentColumn = findColumn(header, ['argumenttypeid', 'argumenttypename']);
  if (argumentColumn >= 0) table.roles.set(argumentColumn, 'support or refutation');
  const types = findTypes(table);
  const roles = linkRoles(table, role, mutual, types, reading);
  const columns = reading.columns(table, roles);
  const flagged = roles.slice(0, 2).some(({ chosen }) => chosen !== undefined);
  const sides = types && sidesOf(table, columns, types, flagged);
  const hasVerbs = sides?.subjectFirst !== undefined && types?.terms.some((term) => interactionOf(term)?.dependant);
  checkGuesses(table, columns, hasVerbs === true, reading);
  const typed = types && sides && new TypedRows(types.terms, role, sides, file);
  const nodes = new Set<string>();
  const links: NamedLink[] = [];
  let [refuted, nameless] = [0, 0];
  columns.eachRow((cells, line) => {
    const [consumer, resource, season = '', written, type] = columns.at.map((column): string => cells[column]);
    if (consumer === '') throw new InputError('this row names no predator. Fill it in or remove it.', { file, line });
    if (/refutes?$/i.test(cells[argumentColumn] ?? '')) return void refuted++;
    if (isNameless(consumer) || isNameless(resource)) return void nameless++;
    // A taxon with no prey is basal.
    if (isMissing(resource)) return void nodes.add(consumer);
    const treatment = typed?.treat(type);
    if (treatment === 'left out' || treatment === 'undirected') return;
    nodes.add(consumer).add(resource);
    const weight = written === undefined ? undefined : amountIn(table, written, line, 'weight');
    if (weight === undefined && written !== undefined) {
      const message = `the link from ${quoted(consumer)} to ${quoted(resource)} has no weight. Give it one, or 0.`;
      throw new InputError(message, { file, line });
    }
    if (weight === 0) return;
    const link = { consumer, resource, weight, season: isMissing(season) ? '' : season };
    if (mutual || treatment === 'both ways') links.push(link, turned(link));
    else links.push(treatment === 'turned' ? turned(link) : link);
  });
  if (mutual) reading.note(`${file}: the two taxa of each row depend on each other.`);
  if (refuted + nameless > 0) markOnceMisread(reading.log, file);
  if (refuted > 0) reading.note(`${file}: left out ${counted(refuted, 'row')} marked as refuted.`);
  if (nameless > 0)
    reading.warn(
      `${file}: left out ${counted(nameless, 'row')} with "no name" or "no:match" for a taxon. Name it to count the link.`,
    );
  typed?.report(reading);
  return { nodes: [...nodes], links };
}
