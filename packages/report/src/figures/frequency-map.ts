import { COLOURS } from '../drawing/colours.js';
import type { Figure } from '../drawing/figure.js';
import { mapFigure } from '../maps/map-figure.js';
import { emphasis } from '../maps/paint.js';
import { byShare } from '../maps/shadings.js';
import { lookUp } from '../tables/table.js';
import type { View } from '../view/view.js';
import { counted } from '../words/numbers.js';
import { unitWord } from '../words/terms.js';

export function frequencyMap(view: View): Figure[] {
  const { single, choices, data } = view;
  if (!single?.frequency) return [];
  const entryOf = lookUp(single.frequency, ({ unit }) => unit);
  const chosen = (data.units ?? []).flatMap((name, unit) => (choices[0].selected.has(name) ? unit : []));
  return mapFigure(
    view,
    {
      name: 'frequency-map',
      title: `How often each ${unitWord(single)} is chosen`,
      caption: `Counted over the reported selection and its ${counted(single.alternatives?.length ?? 0, 'alternative')}.`,
    },
    {
      ...byShare('Share of the selections that hold it', (name) => entryOf(name)?.share ?? 0),
      emphases: [emphasis('In the reported selection', COLOURS.ink, chosen)],
    },
  );
}
