import { capitalised, counted, wordsOf } from '@splitdiv/report/internal/views';
import { isInput, needsProject, OPTIONS, type FileUse } from 'splitdiv/internal/explore';
import { isRead, measure, replaceUse } from '../state/inputs.js';
import { inspection } from '../state/study.js';
import { showing } from '../typing.js';
import { Columns } from './columns.js';
import { Messages } from './messages.js';
import { Unmatched } from './unmatched.js';

/** Where an option's own name would not tell a planner enough. */
const LABELS: Readonly<Record<string, string>> = {
  geometry: 'Planning units',
  boundary: 'Borders',
  include: 'Locked in',
  exclude: 'Locked out',
  risk: 'Extinction risk',
  rename: 'Synonyms',
  project: 'Marxan project',
  minAmounts: 'Minimum amounts',
};

const ROLES = [...OPTIONS].filter(([name, spec]) => isInput(spec) && name !== 'selection').map(([name]) => name);
const HOLDS_SEVERAL = /\.(zip|gpkg|km[lz]|xlsx)$/i;

/** Whether a file's name, or a message that starts with one, belongs to this input. */
export const isAbout = (use: FileUse, text = ''): boolean =>
  isRead(use) &&
  [use.name, ...use.paths, ...use.files].some(
    (name) => text.startsWith(name) && /^($|[:,#/ ])/.test(text.slice(name.length)),
  );

function Part({ use }: { use: FileUse }) {
  const part = use.paths[0].slice(use.name.length + 1);
  const choose = (name: string): void => replaceUse(use, { ...use, paths: [name ? `${use.name}#${name}` : use.name] });
  return (
    <div class="row">
      <label>
        <small>Layer, sheet or file inside </small>
        <input type="text" ref={showing(part)} onChange={({ currentTarget }) => choose(currentTarget.value)} />
      </label>
      <button class="link" onClick={() => replaceUse(use, use, { ...use, role: undefined, paths: [use.name] })}>
        Use it in another role too
      </button>
    </div>
  );
}

function roleText(use: FileUse): string {
  if (needsProject(use)) return 'This is a table of a Marxan project. Drop its input.dat too.';
  if (!use.role) return 'This is not read. Give it a role if it should be.';
  if (!isRead(use)) return `This is not read while the measure is “${measure.value.label}”.`;
  return `${capitalised(OPTIONS.get(use.role)?.help ?? '')}.`;
}

export function FileCard({ use }: { use: FileUse }) {
  const { fault, warnings = [], notes = [], tables = [], unmatched = [] } = inspection.value ?? {};
  const isOwn = (text?: string): boolean => isAbout(use, text);
  const prefix = `${use.name}: `;
  const own = (texts: readonly string[]): string[] =>
    texts.filter(isOwn).map((text) => (text.startsWith(prefix) ? capitalised(text.slice(prefix.length)) : text));
  const ownFault = isOwn(fault?.file) ? fault?.message : undefined;
  const strangers = unmatched.filter(({ file }) => isOwn(file));
  return (
    <section class={`card stack ${ownFault ? 'faulty' : isRead(use) ? '' : 'idle'}`} aria-label={use.name}>
      <header>
        <h3>
          {use.name}{' '}
          {use.files.length > 1 && (
            <small title={use.files.slice(0, 20).join('\n')}>{counted(use.files.length, 'file')}</small>
          )}
        </h3>
        <select
          aria-label={`Role of ${use.name}`}
          value={use.role ?? ''}
          onChange={({ currentTarget }) => replaceUse(use, { ...use, role: currentTarget.value || undefined })}
        >
          <option value="">Not used</option>
          {ROLES.map((role) => (
            <option value={role}>{LABELS[role] ?? capitalised(wordsOf(role))}</option>
          ))}
        </select>
        <button class="link" aria-label={`Remove ${use.name}`} onClick={() => replaceUse(use)}>
          Remove
        </button>
      </header>
      <small>{roleText(use)}</small>
      {use.role && HOLDS_SEVERAL.test(use.name) && <Part use={use} />}
      {use.role !== 'project' &&
        tables.filter(({ file, input }) => isOwn(file) && input === use.role).map((table) => <Columns table={table} />)}
      <Messages fault={ownFault} warnings={use.fault && !use.role ? [use.fault] : own(warnings)} notes={own(notes)} />
      {strangers.length > 0 && <Unmatched names={strangers} />}
    </section>
  );
}
