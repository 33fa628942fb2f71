import { roundingIn } from '../choice/rounding.js';
import type { Draft, Expression } from '../draft/draft.js';
import { chainRows } from '../presolve/chain-rows.js';
import type { Cover } from '../presolve/cover.js';
import { sumOf } from '../util/indices.js';

const ALWAYS = -1;

/** Diversity from an exact cover. A row that a selection cannot lose and still reach the floor becomes a plain demand. */
export function coverDiversity(draft: Draft, cover: Cover, floor: number): Expression {
  const open = sumOf(cover.weight);
  const slack = cover.constant + open - floor + roundingIn(Math.abs(cover.constant) + open, cover.weight.length);
  const touched = new Int32Array(cover.weight.length);
  for (const { row, subRows, units } of chainRows(cover.rows, cover.units.length)) {
    const sources = [...subRows.map((subRow) => touched[subRow]), ...units.map((unit) => cover.units[unit])];
    if (sources.includes(ALWAYS)) {
      touched[row] = ALWAYS;
    } else if (cover.weight[row] > slack) {
      touched[row] = ALWAYS;
      draft.row({ atLeast: 1 }, [sources, 1]);
    } else if (sources.length === 1) {
      touched[row] = sources[0];
    } else {
      touched[row] = draft.column({}, () => `splits kept: group ${row + 1}`);
      draft.cap(touched[row], [sources, 1]);
    }
  }

  const weights = new Map<number, number>([[ALWAYS, cover.constant]]);
  const earn = (column: number, weight: number): unknown => weights.set(column, (weights.get(column) ?? 0) + weight);
  cover.weight.forEach((weight, row) => earn(touched[row], weight));
  cover.conditions.forEach(({ weight, row, others }, index) => {
    const needed = others.map((other) => touched[other]).filter((column) => column !== ALWAYS);
    if (needed.length === 0) return;
    if (touched[row] !== ALWAYS) needed.push(touched[row]);
    const kept = draft.column({}, () => `split kept on every side: ${index + 1}`);
    for (const column of needed) draft.cap(kept, [[column], 1]);
    earn(touched[row], -weight);
    earn(kept, weight);
  });
  const constant = weights.get(ALWAYS) ?? 0;
  // Where conditions took a row's whole weight away, rounding may have left a little less than none.
  const terms = [...weights].filter(([column, weight]) => column !== ALWAYS && weight > 0);
  return { columns: terms.map(([column]) => column), coefficients: terms.map(([, weight]) => weight), constant };
}
