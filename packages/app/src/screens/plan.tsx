import { useSignal } from '@preact/signals';
import { capitalised, foodWebs, hasPlaces, unitsWord } from '@splitdiv/report/internal/views';
import { useMemo } from 'preact/hooks';
import { Controls } from '../plan/controls.js';
import { Curve } from '../plan/curve.js';
import { Figure } from '../plan/figure.js';
import { MapPanel } from '../plan/map-panel.js';
import { Slider } from '../plan/slider.js';
import { Standing } from '../plan/standing.js';
import { TreePanel } from '../plan/tree-panel.js';
import { UnitList } from '../plan/unit-list.js';
import { goal, hasBorders } from '../state/goal.js';
import { isStale } from '../state/plan.js';
import { isComparing, shown, shownTree, type Shown } from '../state/shown.js';
import { study } from '../state/study.js';

/** The widths at which the report draws a tree without and with its names. */
const [NARROW, WIDE] = [360, 760];

const NO_MAP =
  'There is no map, since the areas have no locations. Add planning units, or a table with their coordinates.';

const geographyOf = ({ dataset: { geography } }: Shown) => (geography && hasPlaces(geography) ? geography : undefined);
const hasOwnPicture = (it: Shown): boolean => geographyOf(it) !== undefined || it.dataset.foodWebs.length > 0;

/** The map, or else the food web, or else the tree. */
function Picture({ shown }: { shown: Shown }) {
  const geography = geographyOf(shown);
  const webs = useMemo(() => foodWebs(shown.view), [shown]);
  if (geography) return <MapPanel shown={shown} geography={geography} />;
  return (
    <div class="drawn" tabIndex={0} role="group" aria-label="Figure">
      {shown.dataset.kind !== 'taxa' && <p class="notice open">{NO_MAP}</p>}
      {webs.map((figure) => (
        <>
          <h3>{figure.title}</h3>
          <Figure figure={figure} width={WIDE} />
        </>
      ))}
      {!hasOwnPicture(shown) && shownTree.value && <TreePanel shown={shown} width={WIDE} />}
    </div>
  );
}

function Side({ shown }: { shown: Shown }) {
  const wantsTree = useSignal(true);
  const isWide = useSignal(false);
  const hasTree = hasOwnPicture(shown) && shownTree.value !== undefined;
  const showsTree = hasTree && wantsTree.value;
  return (
    <aside class={showsTree && isWide.value ? 'side wide' : 'side'} aria-label="Details">
      <div class="tabs">
        {hasTree && (
          <button aria-pressed={showsTree} onClick={() => (wantsTree.value = true)}>
            Tree
          </button>
        )}
        <button aria-pressed={!showsTree} onClick={() => (wantsTree.value = false)}>
          {capitalised(unitsWord(shown.document))}
        </button>
        {showsTree && (
          <button class="link" onClick={() => (isWide.value = !isWide.value)}>
            {isWide.value ? 'Smaller' : 'Larger, with names'}
          </button>
        )}
      </div>
      <div class="dims">
        {showsTree ? <TreePanel shown={shown} width={isWide.value ? WIDE : NARROW} /> : <UnitList shown={shown} />}
      </div>
    </aside>
  );
}

function MainSlider() {
  if (!goal.value || !study.value) return null;
  const { aim, axes, point } = goal.value;
  if (aim === 'blm' && !hasBorders(study.value.dataset)) return null;
  const along = { axis: axes[aim], value: point[aim] ?? 0 };
  return (
    <div class="main-slider">
      <Slider name={aim} {...along}>
        <Curve {...along} />
      </Slider>
    </div>
  );
}

export function PlanScreen() {
  return (
    <main class={isStale.value && !isComparing.value ? 'plan stale' : 'plan'}>
      {study.value && <Controls dataset={study.value.dataset} />}
      <div class="middle">
        <Standing />
        <div class="picture dims">{shown.value && <Picture shown={shown.value} />}</div>
        <MainSlider />
      </div>
      {shown.value && <Side shown={shown.value} />}
    </main>
  );
}
