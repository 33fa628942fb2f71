import type { Figure } from '../drawing/figure.js';
import { mapFigure } from '../maps/map-figure.js';
import { byChoice, byLoss, byShare, bySide } from '../maps/shadings.js';
import { isComparison, type View } from '../view/view.js';
import { lossNote } from '../words/irreplaceability.js';
import { counted, number } from '../words/numbers.js';
import { countedUnits, sentences, unitsWord, unitWord } from '../words/terms.js';

export function map(view: View): Figure[] {
  const { document, single, choices } = view;
  const about = { name: 'map', title: 'Where to protect' };
  if (single) {
    const { selected, unitCount, irreplaceability } = single;
    const included = view.data.included?.filter((unit) =>
      choices[0].selected.has(view.data.units?.[unit] ?? ''),
    ).length;
    const unproved = irreplaceability?.filter(({ status }) => status === 'feasible').length;
    const caption = sentences(
      `The selection holds ${number(selected.length)} of the ${countedUnits(unitCount, document)}.`,
      !!included && `Included in advance: ${number(included)}.`,
      irreplaceability && lossNote(single),
      !!unproved && `Not proved: ${counted(unproved, 'value')}.`,
    );
    return mapFigure(view, { ...about, caption }, irreplaceability ? byLoss(single) : byChoice(choices[0]));
  }
  if (choices.length === 1) {
    return mapFigure(view, { ...about, caption: `The only selection (${choices[0].label}).` }, byChoice(choices[0]));
  }
  if (isComparison(view)) {
    return mapFigure(view, { ...about, caption: `The ${unitsWord(document)} of the two selections.` }, bySide(view));
  }
  const shareOf = (name: string): number =>
    choices.filter(({ selected }) => selected.has(name)).length / choices.length;
  const caption = `The darker the ${unitWord(document)}, the more of the selections hold it, and so the less it depends on the setting that was varied.`;
  return mapFigure(
    view,
    { ...about, caption },
    byShare(`Share of the ${counted(choices.length, 'selection')} that hold it`, shareOf),
  );
}
