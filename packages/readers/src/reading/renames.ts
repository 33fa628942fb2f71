import { nameKey, Synonyms, withoutMarks } from '@splitdiv/core/internal/names';
import { counted, InputError, listNames, quoted } from '@splitdiv/core/internal/util';
import type { InputLog } from '../files/input-log.js';
import { words } from '../options/flags.js';
import { filledColumns, holdsAmounts, holdsRowNumbers } from '../tables/columns.js';
import { findColumn } from '../tables/headers.js';
import { isMissing } from '../tables/numbers.js';
import type { Table } from '../tables/table.js';

/** Headers of the name that was looked up and of the answer, the most telling first. */
const SUBMITTED = words(
  'usersuppliedname namesubmitted submittedname verbatimscientificname verbatimname searchstring specfull specnameorig ' +
    'specname originalname inputname suppliedname submitted query search input',
);
const OLD = words('synonym old oldname original synonyms');
const TO = words(
  'to accepted acceptedname new newname acceptedscientificname acceptednameusage acceptedspname acceptedspecies ' +
    'currentcanonicalfull currentcanonicalsimple currentname validname uniquename outputtaxon',
);
/** A matched name may be a synonym itself, so it serves only when no accepted name is given. */
const MATCHED = words('matchedname2 matchedcanonicalfull matchedname namematched');
/** These could be either, and are whichever the other header leaves. */
const EITHER = words('scientificname canonicalname species taxon taxonname speciesname name');

const REMEDY = 'Head the two columns "from" and "to".';

interface Layout {
  readonly from: number;
  readonly to: number;
  readonly hasHeader: boolean;
}

function byHeaders({ header }: Table, isWide: boolean): Layout | undefined {
  // WorldFlora keeps the submitted name under the user's own header and `.ORIG`.
  const original = header.filter((cell) => /\.ORIG$/.test(cell) && !/^(genus|author|infra)/i.test(cell)).slice(0, 1);
  const [from, to] = [
    findColumn(header, ['from', ...SUBMITTED, ...original, ...OLD]),
    findColumn(header, [...TO, ...MATCHED]),
  ];
  const either =
    isWide && (to >= 0 || findColumn(header, [...SUBMITTED, ...original, 'synonym']) >= 0)
      ? findColumn(header, EITHER)
      : -1;
  const layout = { from: from < 0 ? either : from, to: to < 0 ? either : to, hasHeader: true };
  return layout.from >= 0 && layout.to >= 0 && layout.from !== layout.to ? layout : undefined;
}

/** Two columns are read in order, unless their headers say otherwise. Another header renames nothing. */
function layoutOf(table: Table, log: InputLog): Layout {
  const { name: file, header } = table;
  const filled = filledColumns(table);
  const columns = filled.slice(filled.length > 2 && holdsRowNumbers(table, filled[0]) ? 1 : 0);
  const [from, to] = columns;
  if (to === undefined) throw new InputError('it needs two columns: a name, and the name to read it as.', { file });
  const headed = byHeaders(table, columns.length > 2);
  if (headed || columns.length === 2) return headed ?? { from, to, hasHeader: false };
  const doubt = `nothing says which of the columns ${listNames(columns.map((at) => header[at]))} hold the names`;
  const isScore = holdsAmounts(table, to) && columns.slice(2).some((at) => !holdsAmounts(table, at));
  if (isScore || findColumn([header[to]], words('status taxonomicstatus rank matchtype genus family author')) >= 0)
    throw new InputError(`${doubt}. ${REMEDY}`, { file, line: table.headerLine });
  log.warnings.push(`${file}: ${doubt}, so ${quoted(header[from])} was read as ${quoted(header[to])}. ${REMEDY}`);
  return { from, to, hasHeader: false };
}

const wordCount = (name: string): number => nameKey(withoutMarks(name)).split(' ').length;

/** TNRS writes a sentence where it has no name. */
const isNoName = (cell = ''): boolean => isMissing(cell) || /^\[?no (suitable )?match(es)? found/i.test(cell);

type Doubt = 'coarse' | 'misapplied' | 'fuzzy';

interface Answer {
  readonly target: string;
  readonly doubt?: Doubt;
}

/** Reads what a row says of its name. A row that gives no name has no answer. */
function answerReader(
  header: readonly string[],
  { from, to }: Layout,
): (cells: readonly string[]) => Answer | undefined {
  const [type, status, rank, species, fuzzy, score] = [
    ['matchtype'],
    ['status', 'taxonomicstatus'],
    ['rank', 'taxonrank', 'acceptednamerank'],
    ['species'],
    ['approximatematch', 'fuzzy'],
    ['overallscore'],
  ].map((candidates) => findColumn(header, candidates));
  const isMatcher = findColumn(header.slice(from, from + 1), SUBMITTED) >= 0 || Math.max(type, fuzzy) >= 0;
  // GBIF's scientificName is the name that matched. For a synonym, `species` gives the accepted one.
  const isGbif = type >= 0 && species >= 0 && species !== from;
  const givesAccepted = findColumn(header.slice(to, to + 1), TO) >= 0;
  const matched = isMatcher ? findColumn(header, [...MATCHED, ...(isGbif ? ['scientificname'] : [])]) : -1;
  return (cells) => {
    const said = (column: number, pattern: RegExp): boolean => pattern.test(cells[column] ?? '');
    const accepted = isGbif && said(status, /synonym/i) ? species : -1;
    // An accepted name stands for itself, so that a synonym of the same spelling cannot claim it.
    const itself = said(status, /^accepted/i) ? from : -1;
    const sources = [...(givesAccepted ? [to, accepted] : [accepted, to]), matched, itself];
    const target = sources.map((column) => cells[column]).find((cell) => !isNoName(cell));
    if (target === undefined) return undefined;
    if (!isMatcher) return { target, doubt: said(status, /misapplied/i) ? 'misapplied' : undefined };
    const isGenus = wordCount(target) === 1 || said(rank, /^(genus|family)$/i);
    if (said(type, /higherrank|^partial/i) || (isGenus && wordCount(cells[from]) > 1))
      return { target, doubt: 'coarse' };
    if (said(status, /misapplied/i)) return { target, doubt: 'misapplied' };
    const isFuzzy = said(type, /fuzzy|variant|ambiguous/i) || said(fuzzy, /^t(rue)?$/i) || said(score, /^0?[.,]\d/);
    return { target, doubt: isFuzzy ? 'fuzzy' : undefined };
  };
}

/** Reads a table of synonyms: two columns, or the output of a name matcher. */
export function readRenames(table: Table, log: InputLog): Synonyms {
  const file = table.name;
  const layout = layoutOf(table, log);
  const { from, to, hasHeader } = layout;
  table.roles.set(from, 'old name').set(to, 'new name');
  const answerIn = answerReader(hasHeader ? table.header : [], layout);
  const targets = new Map<string, string>();
  const doubts: Record<Doubt, Set<string>> = { coarse: new Set(), misapplied: new Set(), fuzzy: new Set() };
  table.eachRow(
    (cells, line) => {
      const [name, answer] = [cells[from], answerIn(cells)];
      if (name === '' || !answer) return;
      const { target, doubt } = answer;
      if (doubt) doubts[doubt].add(name);
      if (doubt === 'coarse' || doubt === 'misapplied') return;
      const earlier = targets.get(name) ?? target;
      if (earlier !== target) {
        const both = `${quoted(earlier)} and ${quoted(target)}`;
        throw new InputError(`${quoted(name)} is renamed to both ${both}. Keep one row.`, { file, line });
      }
      targets.set(name, target);
    },
    { withFirst: !hasHeader },
  );
  const label = (column: number): string => (hasHeader ? quoted(table.header[column]) : `${column + 1}`);
  log.notes.push(
    `${file}: in ${counted(targets.size, 'row')}, the name in column ${label(from)} is read as that in column ${label(to)}.`,
  );
  const { coarse, misapplied, fuzzy } = doubts;
  if (coarse.size > 0) {
    const cause = `left ${counted(coarse.size, 'name')} unchanged that matched only a higher rank`;
    log.warnings.push(`${file}: ${cause}: ${listNames([...coarse])}. Correct or remove those rows.`);
  }
  if (misapplied.size > 0) {
    const cause = `did not follow ${counted(misapplied.size, 'name')} marked as misapplied`;
    log.warnings.push(`${file}: ${cause}: ${listNames([...misapplied])}. Change the status of any that should be.`);
  }
  if (fuzzy.size > 0) {
    const cause = `followed ${counted(fuzzy.size, 'match', 'matches')} that it marks as approximate`;
    log.warnings.push(`${file}: ${cause}: ${listNames([...fuzzy])}. Remove any row that is wrong.`);
  }
  return new Synonyms(targets);
}
