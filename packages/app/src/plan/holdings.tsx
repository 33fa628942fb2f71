import { counted, countedUnits, number, spaced, taxaIn } from '@splitdiv/report/internal/views';
import type { Shown } from '../state/shown.js';

const MOST_NAMED = 5;

/** What an area costs and holds. */
export function Holdings({ shown: { dataset, document, view }, unit }: { shown: Shown; unit: number }) {
  const held = taxaIn(dataset, unit);
  const kept = view.single && view.kept?.[0];
  const lost = kept ? held.filter(({ taxon }) => !kept[taxon]).length : 0;
  const count = dataset.kind === 'marxan' ? counted(held.length, 'feature') : counted(held.length, 'taxon', 'taxa');
  return (
    <>
      <p>
        Cost {number(dataset.costs[unit])} · {count}
        {lost > 0 && `, of which the plan lacks ${number(lost)}`}
      </p>
      <ul class="rarest">
        {held.slice(0, MOST_NAMED).map(({ taxon, homes }) => (
          <li>
            <i>{spaced(dataset.taxa[taxon])}</i>{' '}
            <span>{homes === 1 ? 'only here' : `in ${countedUnits(homes, document)}`}</span>
          </li>
        ))}
      </ul>
    </>
  );
}
