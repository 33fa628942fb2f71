import { FREE, type Fixing, type Problem } from '@splitdiv/core/internal/problem';
import { markedIn, sumOf, type Work } from '@splitdiv/core/internal/util';
import { carry, type Multipliers } from '../bounds/multipliers.js';
import { aimAt, boundsCost, cutoffWithin } from '../remainder/aim.js';
import { Dominance } from '../remainder/dominance.js';
import { restrict, selectionOf, sizeOf, worthOf, type Core } from '../remainder/remainder.js';
import type { CountRange } from '../remainder/subproblem.js';
import type { SearchState } from '../state/state.js';
import type { Bounded, NodeSolver } from './node-solver.js';
import { propagate } from './propagate.js';
import { SimplexNodes } from './simplex-nodes.js';
import { SubgradientNodes } from './subgradient-nodes.js';

interface Node {
  readonly core: Core;
  readonly counts: CountRange;
  readonly multipliers?: Multipliers;
  /** Decisions still to apply to `core`. */
  readonly decided?: Fixing;
  /** On the objective of any better selection below this node. */
  readonly bound: number;
}

/** Beyond this many units, one more or less is too small a step to be worth a branch. */
const MOST_UNITS_FOR_COUNT_BRANCH = 40;

/** A node whose bound leaves less than this share of its units free is bounded again before it is branched. */
const RESOLVE_BELOW = 0.8;

const MOST_OPEN_NODES = 200;
const MOST_OPEN_ENTRIES = 3e7;

/** Branch and bound by dives. It can be left and taken up again. */
export class BranchAndBound {
  private readonly open: Node[];
  private readonly ofCost: boolean;
  private readonly rootSize: number;
  private solver: NodeSolver;

  constructor(
    private readonly state: SearchState,
    private readonly root: Core,
    multipliers?: Multipliers,
    /** Nodes that cannot beat the best by this share are left unsearched. */
    private readonly gap = 0,
  ) {
    this.rootSize = sizeOf(root);
    this.ofCost = boundsCost(state, root);
    this.solver =
      suitsSimplex(root) && (root.demands.length > 0 || isSparse(root))
        ? new SimplexNodes(state.problem)
        : new SubgradientNodes();
    this.open = [{ core: root, counts: { fewest: 0, most: Infinity }, multipliers, bound: state.bound }];
  }

  *run(work: number): Work {
    const { state, open, solver } = this;
    const weaker = state.minimising ? Math.min : Math.max;
    for (const limit = solver.work + work; solver.work < limit;) {
      const node = open.pop();
      const children = node ? yield* this.expand(node) : [];
      open.push(...children);
      if (children.length === 0) this.turnToWeakest();
      const unsearched = cutoffWithin(state, this.gap);
      if (open.length === 0 && unsearched === state.cutoff) state.prove('branch-and-bound');
      state.tighten(
        open.reduce((bound, each) => weaker(bound, each.bound), unsearched),
        'branch-and-bound',
      );
      if (open.length === 0) return;
      yield;
    }
  }

  /** Bounds nodes exactly from now on, if the simplex method can: a long search may be stuck among ties. */
  sharpen(): void {
    if (suitsSimplex(this.root) && !(this.solver instanceof SimplexNodes))
      this.solver = new SimplexNodes(this.state.problem);
  }

  /** After a dive the node that holds the bound back goes next, for as long as the nodes that pile up fit in memory. */
  private turnToWeakest(): void {
    const { open, state } = this;
    if (open.length === 0 || open.length > Math.min(MOST_OPEN_NODES, MOST_OPEN_ENTRIES / this.rootSize)) return;
    const sign = state.minimising ? -1 : 1;
    const weakest = open.reduce((found, node, at) => (sign * (node.bound - open[found].bound) >= 0 ? at : found), 0);
    open.push(...open.splice(weakest, 1));
  }

  /** The nodes that take this one's place, the most promising last. */
  private *expand(given: Node): Work<Node[]> {
    const { state, ofCost } = this;
    const node = this.settle(given);
    if (!node) return [];
    const aim = aimAt(state, node.core, this.gap);
    const bounded = yield* this.solver.solve({ core: node.core, aim, counts: node.counts, ofCost }, node.multipliers);
    const { bound, multipliers } = bounded;
    const decided = bound.decisions();
    if (!decided) return [];
    const next = {
      core: bound.subproblem.core,
      counts: node.counts,
      multipliers,
      decided,
      bound: state.minimising ? Math.max(node.bound, bound.leastCost) : Math.min(node.bound, aim.floor + bound.surplus),
    };
    if (this.offerRounded(bounded) || countFree(decided) < RESOLVE_BELOW * decided.length) return [next];
    return (
      (aim.ceiling < Infinity ? branchOnCount(next, sumOf(bounded.level)) : undefined) ??
      branchOnUnit(state.problem, next, bounded)
    );
  }

  /** Applies a node's decisions and all that follows from them; undefined when nothing is left to search. */
  private settle(node: Node): Node | undefined {
    const { state } = this;
    let { core, counts, multipliers, decided } = node;
    for (;;) {
      if (decided?.some((value) => value !== FREE)) {
        const added = decided.filter((value) => value === 1).length;
        const restriction = restrict(core, decided);
        this.solver.work += 5 * sizeOf(core) + 20_000;
        counts = { fewest: counts.fewest - added, most: counts.most - added };
        multipliers &&= carry(multipliers, restriction);
        core = restriction.core;
      }
      const consequences = propagate(state.problem, core, aimAt(state, core, this.gap), counts);
      if (consequences && core.units.length === 0) state.offer(selectionOf(core, []));
      if (!consequences || core.units.length === 0) return undefined;
      ({ decided, counts } = consequences);
      if (decided.every((value) => value === FREE)) return { core, counts, multipliers, bound: node.bound };
    }
  }

  private offerRounded({ bound, level }: Bounded): boolean {
    const { core } = bound.subproblem;
    const { cheap } = bound.pricing;
    return [markedIn(level.map(Math.round)), cheap.chosen.subarray(0, cheap.count)].some(
      (chosen) => worthOf(core, chosen) >= this.state.floor && this.state.offer(selectionOf(core, chosen)),
    );
  }
}

const suitsSimplex = ({ borders, weight, demands, units }: Core): boolean =>
  borders.price.length === 0 && weight.length + demands.length <= 5000 && units.length <= 5000;

/** Short rows, as when taxa are chosen, make for a relaxation that is almost exact and full of ties. */
const isSparse = ({ rows, weight, profit }: Core): boolean =>
  weight.length < 500 || rows.items.length < 15 * weight.length || profit.every((own) => own > 0);

const countFree = (decided: Fixing): number => decided.reduce((count, value) => count + Number(value === FREE), 0);

/** With nearly equal costs a budget is mostly a count, and a fraction of a unit is what keeps the bound high. */
function branchOnCount(node: Node, count: number): Node[] | undefined {
  const { fewest, most } = node.counts;
  const below = Math.floor(count);
  if (
    most > MOST_UNITS_FOR_COUNT_BRANCH ||
    Math.abs(count - Math.round(count)) < 0.02 ||
    below < fewest ||
    below >= most
  )
    return undefined;
  return [
    { ...node, counts: { fewest: below + 1, most } },
    { ...node, counts: { fewest, most: below } },
  ];
}

function branchOnUnit(problem: Problem, node: Node, bounded: Bounded): Node[] {
  const { core, aim } = bounded.bound.subproblem;
  const unit = bounded.branchingUnit();
  const decided = bounded.bound.decisions();
  if (!decided) return [];
  if (decided[unit] !== FREE) return [{ ...node, decided }];
  const withUnit = { ...node, decided: decided.with(unit, 1) };
  // A selection that has an outdone unit and lacks this one is matched by one in the other branch.
  const outdone = new Dominance(problem, core, aim.ceiling < Infinity).outdoneBy(unit);
  if (outdone.some((other) => decided[other] === 1)) return [withUnit];
  for (const other of [unit, ...outdone]) decided[other] = 0;
  return [{ ...node, decided }, withUnit];
}
