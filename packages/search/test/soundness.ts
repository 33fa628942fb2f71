import { expect } from 'vitest';
import { has } from '../../core/test/support/random-diversity.js';

/**
 * What must hold whenever the search could be stopped: a true bound, and an optimum that no fixing has lost.
 * It runs at every step, where an `expect` for each check would take longer than the search.
 */
export function expectSound(state, truth, where) {
  if (!truth.isTrueBound(state.bound)) expect.fail(`bound ${state.bound} against ${truth.optimum}, ${where}`);
  const found = state.best && truth.objectiveOf(state.best.selection);
  if (state.best && found === undefined) expect.fail(`invalid selection, ${where}`);
  if (truth.optimum === undefined || truth.isOptimal(found)) return;
  if (state.provedBy !== undefined) expect.fail(`proved ${found} against ${truth.optimum}, ${where}`);
  const agrees = ({ mask }) => state.fixed.every((value, unit) => value < 0 || has(mask, unit) === (value === 1));
  if (!truth.valid.some((each) => truth.isOptimal(each.objective) && agrees(each)))
    expect.fail(`optimum fixed away, ${where}`);
}

export function follow(work, state, truth, where) {
  for (;;) {
    const step = work.next();
    expectSound(state, truth, where);
    if (step.done || state.provedBy) return step.value;
  }
}
