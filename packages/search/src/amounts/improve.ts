import { totalOf } from '@splitdiv/core/internal/formulations';
import { FREE, OPTIMALITY, type Fixing, type Selection } from '@splitdiv/core/internal/problem';
import { seededRandom, type Work } from '@splitdiv/core/internal/util';
import { anneal } from './anneal.js';
import { branchAndBound } from './branch.js';
import { coverSize, meetsTargets, restrict, widen, type Cover, type Part } from './cover.js';
import { multipliersIn } from './multipliers.js';
import { doubtfulUnits, looseUnits, patches, targetUnits, type Neighbourhood } from './neighbourhoods.js';
import { roughPrices, type Relaxation } from './relaxation.js';

const STEPS_A_NEIGHBOURHOOD = 6_000_000;
const MOST_STEPS_AN_ANNEALING = 1_000_000_000;

interface Move {
  /** Returns the steps taken. */
  readonly run: () => Work<number>;
  /** Its steps so far, counted for less while it succeeds. The move with the fewest goes next. */
  charged: number;
  success: number;
}

/** Improves a selection of one cover, by annealing all or part of it and by solving small parts exactly. */
export class Improver {
  selection: Selection;
  cost: number;
  private readonly random = seededRandom(1);
  private readonly moves: Move[];
  private readonly prices: Float64Array;
  private readonly temperature: number;
  private sweeps = 60;

  /** Taking every unit must meet the cover's targets. */
  constructor(
    private readonly cover: Cover,
    private readonly relaxation: Relaxation,
    private readonly onImprovement: (selection: Selection) => void,
  ) {
    this.selection = new Uint8Array(cover.weight.length).fill(1);
    this.cost = totalOf(cover.costs, this.selection);
    this.prices = roughPrices(cover).map((rough, target) => Math.max(rough / 10, relaxation.prices[target]));
    this.temperature = meltingPoint(cover, relaxation);
    const hasBorders = cover.borders.items.length > 0;
    const neighbourhoods = hasBorders
      ? [doubtfulUnits, targetUnits, looseUnits, patches]
      : [doubtfulUnits, targetUnits];
    this.moves = [
      () => this.annealAfresh(),
      () => this.reheat(new Int8Array(cover.weight.length).fill(FREE), 0.2 + 0.6 * this.random()),
      () => this.reheatPart(hasBorders ? patches : doubtfulUnits),
      ...neighbourhoods.map((neighbourhood) => this.solverOf(neighbourhood)),
    ].map((run, order) => ({ run, charged: order, success: 0 }));
    onImprovement(this.selection);
    this.offer(Uint8Array.from(relaxation.taken, (extent) => (extent > 1e-6 ? 1 : 0)));
  }

  /** Keeps the selection if it meets the targets and is the cheapest yet. */
  offer(selection: Selection): void {
    const cost = totalOf(this.cover.costs, selection);
    if (cost >= this.cutoff || !meetsTargets(this.cover, selection)) return;
    this.selection = selection;
    this.cost = cost;
    this.onImprovement(selection);
  }

  /** Makes moves for about `work` steps. */
  *improve(work: number): Work {
    for (let done = 0; done < work;) {
      const move = this.moves.reduce((next, other) => (other.charged < next.charged ? other : next));
      const before = this.cost;
      const steps = (yield* move.run()) + 10 * coverSize(this.cover) + 20_000;
      move.success = 0.8 * move.success + (this.cost < before ? 1 : 0);
      move.charged += steps / (1 + 2 * move.success);
      done += steps;
      yield;
    }
  }

  private get cutoff(): number {
    return this.cost - (Math.abs(this.cost) * OPTIMALITY) / 10;
  }

  /** Each run is longer than the last, since slow cooling finds better layouts. */
  private *annealAfresh(): Work<number> {
    const { cover, random, prices, sweeps } = this;
    this.sweeps = Math.max(
      sweeps,
      Math.min(sweeps * (sweeps < 1000 ? 4 : 1.3), MOST_STEPS_AN_ANNEALING / coverSize(cover)),
    );
    const start = Uint8Array.from(this.relaxation.taken, (extent) => (extent > 0.5 ? 1 : 0));
    const hottest = this.temperature * (0.7 + 0.8 * random());
    const { selection, work } = yield* anneal(cover, { start, prices, hottest, coldest: hottest / 12, sweeps }, random);
    if (selection) this.offer(selection);
    return work;
  }

  private reheatPart(neighbourhood: Neighbourhood): Work<number> {
    const size = Math.min(this.selection.length, 30 + this.selection.length * 0.3 * this.random() ** 2);
    return this.reheat(this.free(neighbourhood, size), 0.5 + this.random());
  }

  private *reheat(fixed: Fixing, warmth: number): Work<number> {
    const part = restrict(this.cover, fixed);
    const schedule = {
      start: this.selectionIn(part),
      prices: Float64Array.from(part.targets, (target, at) => this.prices[target] * part.missing[at]),
      hottest: this.temperature * warmth,
      coldest: (this.temperature * Math.min(warmth, 0.5)) / 10,
      sweeps: Math.min(this.sweeps / 2, 3000),
    };
    const { selection, work } = yield* anneal(part, schedule, this.random);
    if (selection) this.offer(widen(part, fixed, selection));
    return work;
  }

  /** A move that solves a neighbourhood exactly. Its size follows what can be solved in the steps allowed. */
  private solverOf(neighbourhood: Neighbourhood): () => Work<number> {
    let size = 40;
    const run = function* (this: Improver): Work<number> {
      const fixed = this.free(neighbourhood, size);
      const part = restrict(this.cover, fixed);
      const incumbent = {
        cutoff: () => this.cutoff,
        offer: (found: Selection) => this.offer(widen(part, fixed, found)),
      };
      const { complete, work } = yield* branchAndBound(
        part,
        multipliersIn(part, this.cover, fixed, this.relaxation),
        incumbent,
        STEPS_A_NEIGHBOURHOOD,
      );
      size = Math.max(10, Math.min(fixed.length, size * (complete ? 1.1 : 0.9)));
      return work;
    };
    return () => run.call(this);
  }

  private free(neighbourhood: Neighbourhood, size: number): Fixing {
    const { cover, relaxation, selection, random } = this;
    return neighbourhood({ cover, relaxation, selection, random }, size);
  }

  private selectionIn(part: Part): Selection {
    return Uint8Array.from(part.units, (unit) => this.selection[unit]);
  }
}

/** About the temperature at which patches dissolve or, where borders count for little, the doubtful units do. */
function meltingPoint({ borders, weight, targetCount }: Cover, { reduced }: Relaxation): number {
  const outline = borders.values.reduce((sum, price) => sum + price, 0) / weight.length;
  const costs = reduced.map(Math.abs).sort();
  const doubtful = costs[Math.min(costs.length >> 2, 3 * targetCount + (costs.length >> 5))];
  const least = (1e-3 * weight.reduce((sum, cost) => sum + Math.abs(cost), 0)) / weight.length;
  return Math.max(0.3 * outline, doubtful, least) || 1;
}
