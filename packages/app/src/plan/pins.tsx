import {
  COLOURS,
  countedUnits,
  measuresDiversity,
  number,
  pointText,
  share,
  shareKept,
} from '@splitdiv/report/internal/views';
import type { Point } from 'splitdiv/internal/explore';
import { finishedPlan, type Plan } from '../state/plan.js';
import { isComparing, pins, wantsComparison } from '../state/shown.js';

const SIDES = [
  { label: 'First', colour: COLOURS.first },
  { label: 'Second', colour: COLOURS.second },
];

function Pin({ pin, side }: { pin: Plan; side: number }) {
  const { result, request } = pin;
  const { label, colour } = SIDES[side];
  const isLocked = (request.lockIn ?? request.lockOut) !== undefined;
  return (
    <li style={{ borderColor: colour }}>
      <div>
        <strong>{label}:</strong> {pointText(result.point, Object.keys(result.point) as (keyof Point)[])}
        {isLocked && ', with locks'}
        <small>
          {countedUnits(result.selected.length, result)}, {measuresDiversity(result) && `${share(shareKept(result))}, `}
          cost {number(result.cost)}
        </small>
      </div>
      <button
        class="link"
        aria-label={`Unpin the ${label.toLowerCase()}`}
        onClick={() => (pins.value = pins.value.filter((one) => one !== pin))}
      >
        Unpin
      </button>
    </li>
  );
}

export function Pins() {
  const [plan, pinned] = [finishedPlan.value, pins.value];
  const canPin = plan && plan.result.diversity !== null && pinned.every(({ result }) => result !== plan.result);
  function pin(): void {
    pins.value = [...pinned, plan as Plan];
    wantsComparison.value = pinned.length === 1;
  }
  return (
    <section class="stack">
      <h2>Compare</h2>
      <ul class="pins">
        {pinned.map((one, side) => (
          <Pin pin={one} side={side} />
        ))}
      </ul>
      {pinned.length < 2 ? (
        <button disabled={!canPin} onClick={pin}>
          {pinned.length === 0 ? 'Pin this plan' : 'Pin this plan and compare'}
        </button>
      ) : (
        <button aria-pressed={isComparing.value} onClick={() => (wantsComparison.value = !isComparing.value)}>
          Compare the two
        </button>
      )}
      {pinned.length === 1 && !canPin && <small>Now change the goal or a lock, and pin that plan too.</small>}
    </section>
  );
}
