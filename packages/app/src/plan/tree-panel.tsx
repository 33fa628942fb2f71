import { cladeAt, counted, countedUnits, fatesOf, lostClades, number, rough } from '@splitdiv/report/internal/views';
import { someNames, spaced, tree as treeFigure } from '@splitdiv/report/internal/views';
import { useMemo } from 'preact/hooks';
import { picked, pickedNode, shownTree, type Shown } from '../state/shown.js';
import { Figure } from './figure.js';
import { useSettled } from './settled.js';
import { isChosen } from './unit-state.js';

const MOST_LISTED = 12;
/** About one for each pixel of the ring. More would only hold up the page. */
const MOST_TIPS = 900;
const NONE = new Uint8Array();

const pick = (node?: number): void => void (pickedNode.value = node === pickedNode.value ? undefined : node);

function Picked({ shown: { dataset, document } }: { shown: Shown }) {
  if (!picked.value) return null;
  const { taxa, units } = picked.value;
  const chosen = units.filter(isChosen).length;
  const homes =
    dataset.kind === 'taxa' ? counted(units.length, 'taxon', 'taxa') : `in ${countedUnits(units.length, document)}`;
  return (
    <p class="notice picked" role="status">
      <i>{someNames(taxa.map((taxon) => spaced(dataset.taxa[taxon])))}</i>: {homes},{' '}
      {chosen === 0 ? 'none' : number(chosen)} chosen.{' '}
      <button class="link" onClick={() => pick()}>
        Clear
      </button>
    </p>
  );
}

/** They are the way into the tree by keyboard, and where its branches are too fine to hit. */
function LostClades({ shown: { dataset, document, view } }: { shown: Shown }) {
  const [tree, { single, kept, occurring }] = [shownTree.value, view];
  if (!tree || !single || !kept || !occurring) return null;
  const lost = lostClades(tree, kept[0], occurring).slice(0, MOST_LISTED);
  if (lost.length === 0) return null;
  return (
    <section>
      <h3>The longest branches {fatesOf(document).lost}</h3>
      <ul class="lost">
        {lost.map(({ node, length }) => {
          const [first, ...others] = cladeAt(tree, node).taxa;
          return (
            <li key={node}>
              <button aria-pressed={node === pickedNode.value} onClick={() => pick(node)}>
                <span>
                  <i>{spaced(dataset.taxa[first])}</i>
                  {others.length > 0 && ` and ${counted(others.length, 'relative')}`}
                </span>
                <small>{rough(length)}</small>
              </button>
            </li>
          );
        })}
      </ul>
    </section>
  );
}

export function TreePanel({ shown, width }: { shown: Shown; width: number }) {
  const nodes = picked.value?.nodes ?? NONE;
  const { settled, isBehind } = useSettled(shown);
  const figure = useMemo(() => settled && treeFigure(settled.view, nodes, MOST_TIPS), [settled, nodes]);
  const lost = useMemo(() => settled && <LostClades shown={settled} />, [settled]);
  function onClick({ target }: MouseEvent): void {
    const node = (target as Element).closest('[data-node]')?.getAttribute('data-node');
    if (node) pick(Number(node));
  }
  return (
    <div class="tree stack">
      <div class={figure ? undefined : 'undrawn'} aria-busy={isBehind} onClick={onClick}>
        {figure && <Figure figure={figure} width={width} />}
      </div>
      {picked.value ? (
        <Picked shown={shown} />
      ) : (
        <small>Pick a branch to see {shown.dataset.kind === 'taxa' ? 'its taxa' : 'where it lives'}.</small>
      )}
      <div aria-busy={isBehind}>{lost}</div>
    </div>
  );
}
