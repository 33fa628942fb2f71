import { useSignal } from '@preact/signals';
import { number, spaced, unitsWord } from '@splitdiv/report/internal/views';
import { locks, setLock, type Lock } from '../state/choices.js';
import { picked, pointedUnit, type Shown } from '../state/shown.js';
import { canLock, fileLocks, isChosen, LOCK_WORDS, nameOf } from './unit-state.js';

const MOST_LISTED = 200;

function LockButton({ unit, lock }: { unit: number; lock: Lock }) {
  const name = nameOf(unit);
  const isOn = (locks.value.get(name) ?? fileLocks.value.get(unit)) === lock;
  return (
    <button
      aria-label={`Lock ${LOCK_WORDS[lock]} ${name}`}
      aria-pressed={isOn}
      disabled={!canLock(unit)}
      onClick={() => setLock(name, isOn ? undefined : lock)}
    >
      {LOCK_WORDS[lock]}
    </button>
  );
}

function standingOf(unit: number, { view: { choices } }: Shown): string {
  const holders = choices.filter(({ selected }) => selected.has(nameOf(unit)));
  return holders.length > 1 ? 'Both' : (holders[0]?.label ?? '');
}

/** The chosen and locked units, or those that a search or the picked branch finds. */
export function UnitList({ shown }: { shown: Shown }) {
  const search = useSignal('');
  const { dataset, document } = shown;
  const sought = spaced(search.value).trim().toLowerCase();
  const isListed = (unit: number): boolean =>
    sought ? spaced(nameOf(unit)).toLowerCase().includes(sought) : isChosen(unit) || locks.value.has(nameOf(unit));
  const range = sought ? undefined : picked.value?.units;
  const units = range ?? [...dataset.units.keys()].filter(isListed);
  const point = (unit?: number) => () => (pointedUnit.value = unit);
  const label = `Find any of the ${number(dataset.units.length)} ${unitsWord(document)}`;
  return (
    <div class="stack">
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        onInput={({ currentTarget }) => (search.value = currentTarget.value)}
      />
      <table class="units">
        <caption>
          {sought ? 'Found' : range ? 'With the picked branch' : 'Chosen or locked'}: {number(units.length)}
          {units.length > MOST_LISTED && `, of which these are the first ${MOST_LISTED}`}
        </caption>
        <thead>
          <tr>
            <th>Name</th>
            <th>Plan</th>
            <th class="amount">Cost</th>
            <th>Lock</th>
          </tr>
        </thead>
        <tbody onPointerLeave={point()} onFocusOut={point()}>
          {units.slice(0, MOST_LISTED).map((unit) => (
            <tr key={unit} onPointerEnter={point(unit)} onFocusIn={point(unit)}>
              <th scope="row">{dataset.kind === 'taxa' ? <i>{spaced(nameOf(unit))}</i> : nameOf(unit)}</th>
              <td>{standingOf(unit, shown)}</td>
              <td class="amount">{number(dataset.costs[unit])}</td>
              <td class="locks">
                <LockButton unit={unit} lock="lockIn" />
                <LockButton unit={unit} lock="lockOut" />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
