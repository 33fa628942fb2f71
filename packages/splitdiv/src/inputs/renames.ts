import { InputError } from '@splitdiv/core/internal/errors';
import { nameKey } from '@splitdiv/core/internal/names/key';
import { withoutMarks } from '@splitdiv/core/internal/names/scientific-name';
import { Synonyms } from '@splitdiv/core/internal/names/synonyms';
import type { InputLog } from '../files/input-log.js';
import { filledColumns, holdsAmounts, holdsRowNumbers } from '../tables/columns.js';
import { findColumn } from '../tables/headers.js';
import { isMissing } from '../tables/numbers.js';
import type { Table } from '../tables/table.js';
import { counted, listNames, quoted } from './wording.js';

const words = (list: string): readonly string[] => list.split(' ');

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
  if (isScore || findColumn([header[to]], words('status taxonomicstatus rank matchtype family author')) >= 0)
    throw new InputError(`${doubt}. ${REMEDY}`, { file, line: table.headerLine });
  log.warnings.push(`${file}: ${doubt}, so ${quoted(header[from])} was read as ${quoted(header[to])}. ${REMEDY}`);
  return { from, to, hasHeader: false };
}

const wordCount = (name: string): number => nameKey(withoutMarks(name)).split(' ').length;

/** What a name matcher says of a row: the name to use, and how well it fits. */
function matcherOf(
  header: readonly string[],
  { from, to }: Layout,
): (cells: readonly string[]) => [string, ('coarse' | 'fuzzy')?] {
  const [type, status, rank, species, fuzzy] = [
    ['matchtype'],
    ['status', 'taxonomicstatus'],
    ['rank', 'taxonrank', 'acceptednamerank'],
    ['species'],
    ['approximatematch', 'fuzzy'],
  ].map((candidates) => findColumn(header, candidates));
  const isMatcher = findColumn(header.slice(from, from + 1), SUBMITTED) >= 0 || Math.max(type, fuzzy) >= 0;
  // GBIF's scientificName is the name that matched. For a synonym, only `species` gives the accepted one.
  const isGbif = type >= 0 && species >= 0 && species !== from && findColumn([header[to]], EITHER) >= 0;
  return (cells) => {
    const isSynonym = isGbif && /synonym/i.test(cells[status] ?? '') && !isMissing(cells[species]);
    const target = cells[isSynonym ? species : to];
    if (!isMatcher) return [target];
    const isGenus = wordCount(target) === 1 || /^(genus|family)$/i.test(cells[rank] ?? '');
    if (/higherrank|^partial/i.test(cells[type] ?? '') || (isGenus && wordCount(cells[from]) > 1))
      return [target, 'coarse'];
    return /fuzzy/i.test(cells[type] ?? '') || /^t(rue)?$/i.test(cells[fuzzy] ?? '') ? [target, 'fuzzy'] : [target];
  };
}

/** Reads a table of synonyms: two columns, or the output of a name matcher. */
export function readRenames(table: Table, log: InputLog): Synonyms {
  const file = table.name;
  const layout = layoutOf(table, log);
  const { from, to, hasHeader } = layout;
  table.roles.set(from, 'old name').set(to, 'new name');
  const read = matcherOf(hasHeader ? table.header : [], layout);
  const targets = new Map<string, string>();
  const fits = { coarse: new Set<string>(), fuzzy: new Set<string>() };
  table.eachRow(
    (cells, line) => {
      const [name, [target, fit]] = [cells[from], read(cells)];
      if (name === '' || isMissing(target)) return;
      if (fit) fits[fit].add(name);
      if (fit === 'coarse') return;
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
  const { coarse, fuzzy } = fits;
  if (coarse.size > 0) {
    const cause = `left ${counted(coarse.size, 'name')} unchanged that matched only a higher rank`;
    log.warnings.push(`${file}: ${cause}: ${listNames([...coarse])}. Correct or remove those rows.`);
  }
  if (fuzzy.size > 0) {
    const cause = `followed ${counted(fuzzy.size, 'match', 'matches')} that it marks as approximate`;
    log.warnings.push(`${file}: ${cause}: ${listNames([...fuzzy])}. Remove any row that is wrong.`);
  }
  return new Synonyms(targets);
}
