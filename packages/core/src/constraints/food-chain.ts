import type { Selection } from '../choice/choice.js';
import { smallestSelection, type Fixing } from '../choice/fixing.js';
import type { UnitRow } from '../choice/unit-row.js';
import type { Draft } from '../draft/draft.js';
import { markedIn, marksAt } from '../util/indices.js';
import { listAt, listCount, transpose, type Lists } from '../util/lists.js';
import type { Web } from '../webs/web.js';
import { SUPPORT_LEVELS } from './rule.js';

/** The rule that each chosen consumer has a chain of chosen prey down to a taxon that needs none. */
export class FoodChains {
  private readonly predators: Lists;
  private readonly isConsumer: Uint8Array;

  constructor(
    private readonly web: Web,
    private readonly consumers: readonly number[],
  ) {
    this.predators = transpose(web, listCount(web));
    this.isConsumer = marksAt(consumers, listCount(web));
  }

  /** The chosen consumers that have no such chain. */
  ungrounded(selection: Selection): number[] {
    const reached = markedIn(selection).filter((taxon) => !this.isConsumer[taxon]);
    const fed = marksAt(reached, selection.length);
    for (const prey of reached) {
      for (const predator of listAt(this.predators, prey)) {
        if (!selection[predator] || fed[predator]) continue;
        fed[predator] = 1;
        reached.push(predator);
      }
    }
    return this.consumers.filter((taxon) => selection[taxon] && !fed[taxon]);
  }

  /** Marks the consumers that may be chosen and have no chain among the taxa fixed in, and their prey. */
  unsettled(fixed: Fixing): Uint8Array {
    const { start, items } = this.web;
    const grounded = smallestSelection(fixed);
    for (const taxon of this.ungrounded(grounded)) grounded[taxon] = 0;
    const marks = new Uint8Array(fixed.length);
    for (const taxon of this.consumers) {
      const prey = items.subarray(start[taxon], start[taxon + 1]);
      if (fixed[taxon] === 0 || prey.some((one) => grounded[one])) continue;
      marks[taxon] = 1;
      for (const one of prey) marks[one] = 1;
    }
    return marks;
  }

  /** A group of consumers that feed only on each other needs a prey from outside the group. */
  cuts(levels: Float64Array): UnitRow[] {
    return SUPPORT_LEVELS.flatMap((least) => {
      const stranded = this.ungrounded(Uint8Array.from(levels, (level) => Number(level > least)));
      const isStranded = marksAt(stranded, levels.length);
      return stranded.map((taxon) => {
        const group = new Set([taxon]);
        const outside = new Set<number>();
        for (const member of group)
          for (const prey of listAt(this.web, member)) (isStranded[prey] ? group : outside).add(prey);
        return { units: [taxon, ...outside], coefficients: [-1, ...Array.from(outside, () => 1)], atLeast: 0 };
      });
    });
  }

  /**
   * Each chosen taxon on a cycle uses up one unit of a flow that enters from prey off the cycles and passes only
   * through chosen taxa. Off the cycles, having a chosen prey is enough.
   */
  addFlows(draft: Draft): void {
    const cyclic = this.cyclicPart();
    const onCycle = marksAt(cyclic, listCount(this.web));
    const capacity = Math.min(cyclic.length, draft.problem.goal.size ?? Infinity);
    const inflows = new Map(cyclic.map((taxon) => [taxon, [] as number[]]));
    const outflows = new Map(cyclic.map((taxon) => [taxon, [] as number[]]));
    for (const predator of cyclic) {
      const prey = [...listAt(this.web, predator)];
      const flowFrom = (source: string): number => {
        const column = draft.column(
          { upper: capacity },
          () => `food flow: ${source} to ${draft.problem.units[predator]}`,
        );
        inflows.get(predator)?.push(column);
        return column;
      };
      for (const one of prey) if (onCycle[one]) outflows.get(one)?.push(flowFrom(draft.problem.units[one]));
      const below = prey.filter((one) => !onCycle[one]);
      if (below.length > 0) draft.cap(flowFrom('lower levels'), [below, capacity]);
    }
    for (const [taxon, inflow] of inflows) draft.feed(taxon, inflow, outflows.get(taxon) ?? [], capacity);
  }

  /** What is left when consumers with no prey, or no predator, among the rest are peeled off. */
  private cyclicPart(): number[] {
    let left = [...this.consumers];
    for (let before = Infinity; left.length < before;) {
      before = left.length;
      const isLeft = marksAt(left, listCount(this.web));
      left = left.filter((taxon) =>
        [this.web, this.predators].every((links) => listAt(links, taxon).some((other) => isLeft[other])),
      );
    }
    return left;
  }
}
