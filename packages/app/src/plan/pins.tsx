import {
  COLOURS,
  countedUnits,
  measuresDiversity,
  number,
  pointText,
  share,
  shareKept,
  unitsWord,
} from '@splitdiv/report/internal/views';
import { useMemo } from 'preact/hooks';
import type { Point } from 'splitdiv/internal/explore';
import { finishedPlan, type Plan } from '../state/plan.js';
import { measure, percentage } from '../state/inputs.js';
import { isComparing, pins, wantsComparison, type Pin } from '../state/shown.js';

const SIDES = [
  { label: 'First', colour: COLOURS.first },
  { label: 'Second', colour: COLOURS.second },
];

/** Both plans are drawn on one map or tree. */
const haveSameUnits = (...plans: Plan[]): boolean =>
  new Set(plans.map(({ study }) => study.dataset.units.toSorted().join('\n'))).size === 1;

function Pinned({ pin, side }: { pin: Pin; side: number }) {
  const { result, request } = pin;
  const { label, colour } = SIDES[side];
  const isLocked = (request.lockIn ?? request.lockOut) !== undefined;
  return (
    <li style={{ borderColor: colour }}>
      <div>
        <strong>{label}:</strong> {pointText(result.point, Object.keys(result.point) as (keyof Point)[])}
        {isLocked && ', with locks'}
        {request.connected && ', connected'}
        {request.rooted && ', rooted'}
        {measuresDiversity(result) && <small>{pin.measure}</small>}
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
  const isOtherData = useMemo(() => plan && pinned.length === 1 && !haveSameUnits(plan, pinned[0]), [plan, pinned]);
  const canPin =
    plan && !isOtherData && plan.result.diversity !== null && pinned.every(({ result }) => result !== plan.result);
  function pin(): void {
    const { label, percentage: hasPercentage } = measure.value;
    pins.value = [...pinned, { ...(plan as Plan), measure: hasPercentage ? `${label}: ${percentage.value}%` : label }];
    wantsComparison.value = pinned.length === 1;
  }
  return (
    <section class="stack">
      <h2>Compare</h2>
      <ul class="pins">
        {pinned.map((one, side) => (
          <Pinned pin={one} side={side} />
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
      {pinned.length === 1 && !canPin && (
        <small>
          {isOtherData
            ? `That plan is for other ${unitsWord(pinned[0].result)}, so it cannot be compared with this one.`
            : 'Now change the goal or a lock, and pin that plan too.'}
        </small>
      )}
    </section>
  );
}
