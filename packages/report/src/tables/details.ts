import { nameSome } from '@splitdiv/core/internal/util';
import type { View } from '../view/view.js';
import { isWorstCase } from '../words/goal.js';
import { share } from '../words/numbers.js';
import { featureName, isMet, measuresDiversity, shareKept } from '../words/terms.js';
import { longColumn, numberColumn, tableOf, textColumn, type Table } from './table.js';

export const dietsTable = ({ single }: View): Table[] =>
  tableOf({ name: 'diets', title: 'Diet kept for each predator' }, single?.diets, [
    textColumn('Predator', ({ predator }) => predator),
    textColumn('Season', ({ season }) => season),
    numberColumn('Diet kept', ({ kept }) => kept, share),
    numberColumn(
      'Needs',
      ({ required }) => required,
      (value) => (value ? share(value) : 'any prey'),
    ),
  ]);

export const featuresTable = ({ single }: View): Table[] =>
  tableOf({ name: 'features', title: 'Feature targets' }, single?.features, [
    textColumn('Feature', featureName),
    numberColumn('Target', ({ target }) => target),
    numberColumn('Held', ({ held }) => held),
    numberColumn('Held, of target', ({ held, target }) => (target > 0 ? held / target : undefined), share),
    numberColumn('Units needed', ({ occurrenceTarget }) => occurrenceTarget || undefined),
    numberColumn('Units holding it', ({ occurrencesHeld }) => occurrencesHeld),
    textColumn('Met', (feature) => (isMet(feature) ? 'yes' : 'no')),
  ]);

export const groupsTable = ({ single }: View): Table[] =>
  tableOf({ name: 'groups', title: 'Groups of taxa' }, single?.groups, [
    textColumn('Group', ({ group }) => group),
    numberColumn('Taxa', ({ total }) => total),
    numberColumn('Kept', ({ kept }) => kept),
    numberColumn('Share kept', ({ kept, total }) => kept / total, share),
    longColumn('Lost', ({ lost }) => nameSome(lost, 5)),
  ]);

export function alternativesTable({ single }: View): Table[] {
  if (!single) return [];
  const without = (names: readonly string[], others: readonly string[]): string => {
    const set = new Set(others);
    return nameSome(names.filter((name) => !set.has(name)));
  };
  const rows = single.alternatives?.map((alternative, index) => ({ ...alternative, rank: index + 1 }));
  return tableOf({ name: 'alternatives', title: 'Alternative selections' }, rows, [
    numberColumn('No.', ({ rank }) => rank),
    isWorstCase(single) && numberColumn('Worst tree', ({ objective }) => objective, share),
    measuresDiversity(single) &&
      numberColumn('Diversity kept', ({ diversity }) => shareKept({ ...single, diversity }), share),
    numberColumn('Cost', ({ cost }) => cost),
    longColumn('Adds', ({ selected }) => without(selected, single.selected)),
    longColumn('Drops', ({ selected }) => without(single.selected, selected)),
    textColumn('Rank proved', ({ status }) => (status === 'optimal' ? 'yes' : 'no')),
  ]);
}

const AREA_NOTE =
  'Own: of its taxa alone. Exclusive: what the whole tree loses without its taxa. Endemic: what all the areas ' +
  'together lose without it. Complementary: what it would add to the selection.';

export const areaDiversityTable = ({ single }: View): Table[] =>
  tableOf({ name: 'area-diversity', title: 'Diversity of each area', note: AREA_NOTE }, single?.areaDiversity, [
    textColumn('Area', ({ area }) => area),
    numberColumn('Own', ({ own }) => own),
    numberColumn('Exclusive', ({ exclusive }) => exclusive),
    numberColumn('Endemic', ({ endemic }) => endemic),
    numberColumn('Complementary', ({ complementary }) => complementary),
  ]);
