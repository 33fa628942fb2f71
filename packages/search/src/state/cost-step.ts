import type { CostTerms } from '@splitdiv/core/internal/presolve';

const MOST_DECIMALS = 6;

/** A term counts as a multiple of the step when it is within this share of one. */
export const WHOLE_WITHIN = 1e-14;

/** A step of which every selection's cost is a multiple, so that a cheaper one is cheaper by that much; else 0. */
export function costStep({ ifChosen, borders: { first, second, price } }: CostTerms): number {
  for (let scale = 1; scale <= 10 ** MOST_DECIMALS; scale *= 10) {
    const isWhole = (term: number): boolean => {
      const size = Math.abs(term) * scale;
      return size < 1e11 && Math.abs(size - Math.round(size)) <= WHOLE_WITHIN * size;
    };
    if (!ifChosen.every(isWhole) || !price.every(isWhole)) continue;
    // Counted in whole numbers, perimeters are exact. They give a longer step: on a grid, every outline is even.
    const withPerimeter = ifChosen.map((cost) => Math.round(cost * scale));
    let step = 0;
    price.forEach((each, border) => {
      const whole = Math.round(each * scale);
      withPerimeter[first[border]] += whole;
      withPerimeter[second[border]] += whole;
      step = commonDivisor(step, 2 * whole);
    });
    if (!withPerimeter.every(Number.isSafeInteger)) return 0;
    return withPerimeter.reduce((common, cost) => commonDivisor(common, Math.abs(cost)), step) / scale;
  }
  return 0;
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}
