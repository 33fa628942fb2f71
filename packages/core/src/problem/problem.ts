import type { Choice } from '../choice/choice.js';
import { ruleOf, type Constraint } from '../constraints/index.js';
import type { Rule } from '../constraints/rule.js';

/** Plain data, so that it can be sent to a worker thread. */
export interface Problem extends Choice {
  readonly constraints: readonly Constraint[];
}

const known = new WeakMap<Problem, readonly Rule[]>();

export function rulesOf(problem: Problem): readonly Rule[] {
  const rules = known.get(problem) ?? problem.constraints.map((constraint) => ruleOf(constraint, problem));
  known.set(problem, rules);
  return rules;
}
