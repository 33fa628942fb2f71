import { useSignal } from '@preact/signals';
import { counted } from '@splitdiv/report/internal/views';
import type { UnmatchedName } from 'splitdiv/internal/explore';
import { acceptNames } from '../state/opening.js';

const MOST_LISTED = 1000;

/** None is ticked at first, since the nearest name is often another species of the genus. */
export function Unmatched({ names }: { names: readonly UnmatchedName[] }) {
  const ticked = useSignal<ReadonlySet<string>>(new Set());
  const listed = names.toSorted((a, b) => Number(!a.nearest) - Number(!b.nearest)).slice(0, MOST_LISTED);
  const pairs = listed.flatMap(({ name, nearest }) =>
    nearest && ticked.value.has(name) ? [[name, nearest] as const] : [],
  );
  const hasMatches = listed.some(({ nearest }) => nearest);
  function toggle(name: string): void {
    const changed = new Set(ticked.value);
    if (!changed.delete(name)) changed.add(name);
    ticked.value = changed;
  }
  return (
    <fieldset class="unmatched">
      <legend>
        {counted(names.length, 'name')} matched nothing.
        {hasMatches && ' Tick each that is the same as its nearest match.'}
        {names.length > MOST_LISTED && ` These are the first ${MOST_LISTED}.`}
      </legend>
      <ul>
        {listed.map(({ name, nearest }) => (
          <li key={name}>
            <label>
              <input
                type="checkbox"
                disabled={!nearest}
                checked={ticked.value.has(name)}
                onChange={() => toggle(name)}
              />
              <span>{name}</span>
              {nearest ? <span>→ {nearest}</span> : <small>no near match</small>}
            </label>
          </li>
        ))}
      </ul>
      {hasMatches && (
        <div class="row">
          <button disabled={pairs.length === 0} onClick={() => acceptNames(pairs)}>
            Accept {pairs.length > 0 ? counted(pairs.length, 'match', 'matches') : 'the ticked matches'}
          </button>
          <button
            class="link"
            onClick={() => (ticked.value = new Set(listed.flatMap((one) => (one.nearest ? one.name : []))))}
          >
            Tick all
          </button>
        </div>
      )}
    </fieldset>
  );
}
