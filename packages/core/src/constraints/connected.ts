import type { Choice } from '../choice/choice.js';
import { FREE, type Fixing } from '../choice/fixing.js';
import type { Draft } from '../draft/draft.js';
import { markedIn, upTo } from '../util/indices.js';
import type { Rule } from './rule.js';

/** The chosen areas form one piece, joined by shared borders of some length. */
export interface Connected {
  readonly kind: 'connected';
}

export type Neighbours = readonly (readonly number[])[];

export function neighboursOf({ units, boundary }: Choice): Neighbours {
  const neighbours = units.map((): number[] => []);
  boundary?.length.forEach((length, border) => {
    if (length <= 0) return;
    neighbours[boundary.first[border]].push(boundary.second[border]);
    neighbours[boundary.second[border]].push(boundary.first[border]);
  });
  return neighbours;
}

/** How many free units it takes to reach each unit from `source`, itself counted; -1 beyond `most`. */
function stepsFrom(source: number, neighbours: Neighbours, fixed: ArrayLike<number>, most: number): Int32Array {
  const steps = new Int32Array(fixed.length).fill(-1);
  steps[source] = 0;
  for (let ring = [source], step = 0; ring.length > 0; step++) {
    const next: number[] = [];
    for (const unit of ring) {
      for (const other of neighbours[unit]) {
        if (steps[other] >= 0 || fixed[other] === 0 || (fixed[other] === FREE && step >= most)) continue;
        steps[other] = fixed[other] === FREE ? step + 1 : step;
        (fixed[other] === FREE ? next : ring).push(other);
      }
    }
    ring = next;
  }
  return steps;
}

/** Every unit must be within reach of every piece that is already chosen. */
function narrow(neighbours: Neighbours, fixed: Fixing, room: number): boolean {
  const done = new Uint8Array(fixed.length);
  for (let source = fixed.indexOf(1); source >= 0; source = fixed.indexOf(1, source + 1)) {
    if (done[source]) continue;
    const steps = stepsFrom(source, neighbours, fixed, room);
    for (let unit = 0; unit < fixed.length; unit++) {
      if (steps[unit] === 0) done[unit] = 1;
      if (steps[unit] >= 0) continue;
      if (fixed[unit] === 1) return false;
      fixed[unit] = 0;
    }
  }
  return true;
}

/** One root supplies a flow along borders, through chosen areas only; each chosen area uses up one unit. */
function addFlows(draft: Draft, neighbours: Neighbours): void {
  const { units, goal } = draft.problem;
  const open = upTo(units.length).filter((unit) => draft.fixed[unit] !== 0);
  const capacity = Math.min(open.length, goal.size ?? Infinity);
  const inflows = units.map((): number[] => []);
  const outflows = units.map((): number[] => []);
  const chosen = draft.fixed.indexOf(1);
  const roots = (chosen >= 0 ? [chosen] : open).map((unit) => {
    const root = draft.column({ integer: true }, () => `root of the piece: ${units[unit]}`);
    const supply = draft.column({ upper: capacity }, () => `supply at ${units[unit]}`);
    draft.cap(supply, [[root], capacity]);
    inflows[unit].push(supply);
    return root;
  });
  draft.row({ atMost: 1 }, [roots, 1]);
  for (const from of open) {
    for (const to of neighbours[from]) {
      if (draft.fixed[to] === 0) continue;
      const flow = draft.column({ upper: capacity }, () => `flow: ${units[from]} to ${units[to]}`);
      outflows[from].push(flow);
      inflows[to].push(flow);
    }
  }
  for (const unit of open) draft.feed(unit, inflows[unit], outflows[unit], capacity);
}

export function connectedRule(_: Connected, problem: Choice): Rule {
  const { units, included } = problem;
  const neighbours = neighboursOf(problem);
  const cutOff = (wanted: readonly number[], through: Uint8Array): number | undefined => {
    const steps = wanted.length > 1 ? stepsFrom(wanted[0], neighbours, through, 0) : undefined;
    return wanted.find((unit) => steps?.[unit] === -1);
  };
  return {
    rows: () => [],
    complete: (draft) => addFlows(draft, neighbours),
    narrow: (fixed, room) => narrow(neighbours, fixed, room),
    violations(selection) {
      const chosen = markedIn(selection);
      const apart = cutOff(chosen, selection);
      return apart === undefined ? [] : [`${units[chosen[0]]} and ${units[apart]} are not joined by chosen areas.`];
    },
    explain(available) {
      const apart = cutOff(included, available);
      if (apart === undefined) return [];
      return [
        `${units[included[0]]} and ${units[apart]} must be included, but no chain of available areas joins them.`,
      ];
    },
  };
}
