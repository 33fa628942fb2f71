import { BranchAndBound } from '../loop/branch-and-bound.js';
import { withCuts } from '../loop/cuts.js';
import type { BranchingRule, Strategy } from '../loop/plugin.js';

/**
 * Tries to finish a node by a quicker strategy, within some work. Cuts cost far more than plain branching, so a node is
 * attempted as soon as its surplus looks small enough, judged by the attempts so far.
 */
export function attemptBy(strategy: () => Strategy, work: number): BranchingRule {
  let closable = Infinity;
  return function* (node, context) {
    const { surplus } = node.proof;
    if (!node.trial || surplus > closable) {
      closable *= 1.01;
      return undefined;
    }
    const before = context.work;
    const { counts, decided, bound } = node;
    const root = { ...withCuts(node.rest, node.multipliers, []), counts, decided, bound, depth: 0 };
    const tree = new BranchAndBound(context, strategy(), root);
    yield* tree.run(work);
    closable = tree.isDone
      ? Math.max(surplus, closable * (context.work - before < work / 2 ? 1.03 : 1))
      : 0.85 * surplus;
    return tree.isDone ? [] : undefined;
  };
}
