import { useSignal } from '@preact/signals';
import { number } from '@splitdiv/report/internal/views';
import { applies, OPTIONS, type TableRoles } from 'splitdiv/internal/explore';
import { kind, setOptions, settings } from '../state/inputs.js';

const FIRST_SHOWN = 8;
const MOST_SHOWN = 300;

/** By option, what it makes of a column. */
const ROLES: Readonly<Record<string, string>> = {
  areaColumn: 'area',
  idProperty: 'name of the area',
  taxonColumn: 'taxon',
  amountColumn: 'amount',
  costColumn: 'cost',
  includeColumn: 'locks in',
  excludeColumn: 'locks out',
  groupColumn: 'group',
  riskColumn: 'risk',
  predatorColumn: 'predator',
  preyColumn: 'prey',
  weightColumn: 'weight',
};
const IGNORE = 'ignoreColumn';

const optionsFor = (input = ''): string[] =>
  Object.keys(ROLES).filter(
    (name) =>
      applies(name, { kind: kind.value }) && (OPTIONS.get(name)?.needs?.includes(input) ?? input !== 'geometry'),
  );

function Column({ table, column }: { table: TableRoles; column: TableRoles['columns'][number] }) {
  const name = column.header || String(column.number);
  const options = optionsFor(table.input);
  const ignored = [settings.value[IGNORE] ?? []].flat();
  const stated = ignored.includes(name) ? IGNORE : options.find((option) => settings.value[option] === name);
  function choose(option: string): void {
    const others = [...ignored.filter((one) => one !== name), ...(option === IGNORE ? [name] : [])];
    setOptions({
      ...(stated && { [stated]: undefined }),
      ...(option && { [option]: name }),
      [IGNORE]: others.length > 0 ? others : undefined,
    });
  }
  return (
    <label class={column.role === 'unused' ? 'column unused' : 'column'}>
      <span title={name}>{column.header || `Column ${name}`}</span>
      <select value={stated ?? ''} onChange={({ currentTarget }) => choose(currentTarget.value)}>
        <option value="">{stated ? 'let splitdiv tell' : column.role}</option>
        <optgroup label="Read it as">
          {options.map((option) => (
            <option value={option}>{ROLES[option]}</option>
          ))}
          {table.input !== 'geometry' && <option value={IGNORE}>ignored</option>}
        </optgroup>
      </select>
    </label>
  );
}

/** What each column was read as, which the user can correct. */
export function Columns({ table }: { table: TableRoles }) {
  const most = useSignal(FIRST_SHOWN);
  const hidden = table.columns.length - most.value;
  return (
    <div class="columns" role="group" aria-label={`Columns of ${table.file}`}>
      {table.columns.slice(0, most.value).map((column) => (
        <Column key={column.number} table={table} column={column} />
      ))}
      {hidden > 0 && (
        <button class="link" onClick={() => (most.value += MOST_SHOWN)}>
          {number(hidden)} more
        </button>
      )}
    </div>
  );
}
