import { useSignal, type Signal } from '@preact/signals';
import {
  BACKDROP_CREDIT,
  byChoice,
  bySide,
  COLOURS,
  countedUnits,
  EXCLUDED,
  INCLUDED,
} from '@splitdiv/report/internal/views';
import { isComparison, withLocks, type Geography, type Key } from '@splitdiv/report/internal/views';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import { fillOf, paintPointed, paintUnits } from '../map/paint.js';
import { sceneOf, type Scene } from '../map/shapes.js';
import { Viewer } from '../map/viewer.js';
import { picked, pointedUnit, type Shown } from '../state/shown.js';
import { Holdings } from './holdings.js';
import { canLock, clickUnit, fileLocks, LOCK_WORDS, lockAfterClick, nameOf } from './unit-state.js';

const NOTHING = { label: '', selected: new Set<string>() };
const LABELS = new Map([
  [INCLUDED, 'Locked in'],
  [EXCLUDED, 'Locked out'],
]);

const labelOf = (key: Key): string => LABELS.get(key) ?? key.label;

function clickText(unit: number): string {
  if (!canLock(unit)) return fileLocks.value.has(unit) ? 'Your files set this lock.' : '';
  const [lock, other] = [lockAfterClick(unit), lockAfterClick(unit, true)];
  return lock && other
    ? `Click to lock it ${LOCK_WORDS[lock]}, Shift-click to lock it ${LOCK_WORDS[other]}.`
    : 'Click to unlock it.';
}

interface Pointing {
  readonly shown: Shown;
  readonly scene: Scene;
  readonly viewer?: Viewer;
  readonly keyOf: (unit: number) => Key;
  /** Where the pointer is, as shares of the map. */
  readonly place: Signal<readonly number[] | undefined>;
}

/** Apart from the map, so that only this follows the pointer. */
function Pointed({ shown, scene, viewer, keyOf, place }: Pointing) {
  const unit = pointedUnit.value;
  useEffect(() => viewer?.pointed.repaint((sheet) => paintPointed(sheet, scene, unit)), [viewer, scene, unit]);
  if (unit === undefined) return null;
  const [x, y] = place.value ?? [1, 0];
  const beside = (share: number, near: string, far: string) =>
    share < 0.5 ? { [near]: `calc(${100 * share}% + 14px)` } : { [far]: `calc(${100 - 100 * share}% + 14px)` };
  return (
    <div role="tooltip" style={{ ...beside(x, 'left', 'right'), ...beside(y, 'top', 'bottom') }}>
      <p>
        <strong>{nameOf(unit)}</strong> · {labelOf(keyOf(unit))}
      </p>
      <Holdings shown={shown} unit={unit} />
      {place.value && <small>{clickText(unit)}</small>}
    </div>
  );
}

export function MapPanel({ shown, geography }: { shown: Shown; geography: Geography }) {
  const { view, document } = shown;
  const { backdrop } = view.data;
  const target = useRef<HTMLDivElement>(null);
  const viewer = useSignal<Viewer>();
  const place = useSignal<readonly number[]>();
  const scene = useMemo(() => sceneOf(geography, backdrop), [geography, backdrop]);
  const { keys, keyOf } = useMemo(
    () => withLocks(view, isComparison(view) ? bySide(view) : byChoice(view.choices[0] ?? NOTHING)),
    [view],
  );
  const range = picked.value?.units;
  const map = viewer.value;

  useEffect(() => {
    const element = target.current as HTMLDivElement;
    const onPoint = (unit: number | undefined, [x, y]: readonly number[]): void => {
      [pointedUnit.value, place.value] = [unit, [x / element.clientWidth, y / element.clientHeight]];
    };
    const opened = (viewer.value = new Viewer(element, { onPoint, onClick: clickUnit }));
    return () => opened.close();
  }, []);
  useEffect(() => map?.show(scene), [map, scene]);
  useEffect(
    () => map?.units.repaint((sheet) => paintUnits(sheet, scene, keyOf, range ?? [])),
    [map, scene, keyOf, range],
  );
  useEffect(() => map?.reveal(range ?? []), [range]);

  const unplaced = scene.shapes.filter((shape) => !shape).length;
  return (
    <div class="map">
      <div
        ref={target}
        class="canvas"
        tabIndex={0}
        role="application"
        aria-label="Map. The arrow keys pan it, and plus and minus zoom. The list beside it has the locks."
        onPointerLeave={() => (pointedUnit.value = place.value = undefined)}
      />
      <div class="zoom">
        <button aria-label="Zoom in" onClick={() => map?.zoom(1)}>
          +
        </button>
        <button aria-label="Zoom out" onClick={() => map?.zoom(-1)}>
          −
        </button>
        <button aria-label="Show the whole map" title="Show the whole map" onClick={() => map?.fit()}>
          <svg width="12" height="12" fill="none" stroke="currentColor" stroke-width="1.5">
            <path d="M1 4V1h3M8 1h3v3M11 8v3H8M4 11H1V8" />
          </svg>
        </button>
      </div>
      <ul class="legend">
        {keys.map((key) => (
          <li>
            <span style={{ background: fillOf(key) }}>{key === EXCLUDED && '×'}</span>
            {labelOf(key)}
          </li>
        ))}
        {range && (
          <li>
            <span style={{ border: `2.5px solid ${COLOURS.picked}` }} />
            Where the branch lives
          </li>
        )}
        {unplaced > 0 && <li>No location: {countedUnits(unplaced, document)}</li>}
        {!isComparison(view) && !range && <li class="hint">Click an area to lock it in or out</li>}
      </ul>
      {backdrop && (
        <small class="credit" title={BACKDROP_CREDIT}>
          Coasts: Natural Earth
        </small>
      )}
      <Pointed shown={shown} scene={scene} viewer={map} keyOf={keyOf} place={place} />
    </div>
  );
}
