import { OPTIMALITY, ROUNDING, type Problem, type Selection } from '@splitdiv/core/internal/problem';
import { toDigits } from '@splitdiv/core/internal/util';
import type { Span } from '../plan/span.js';
import { isStopped, type Context } from '../problems/context.js';
import type { Outcome } from '../solve/outcome.js';
import { isBelow, lowerEnvelope, valueAt, type Line, type Piece } from './envelope.js';
import { solveStep } from './solve-step.js';

/** Least-cost problems with the same valid selections, in which each selection's cost is linear in one parameter. */
export interface Family extends Span {
  problemAt(value: number): Problem;
  lineOf(selection: Selection): Line;
}

export interface SelectionLine extends Line {
  readonly selection: Selection;
}

export interface TracedPiece extends Piece<SelectionLine> {
  readonly proved: boolean;
  /** The most by which it can exceed the least cost on its piece, as a share; null when that is not known. */
  readonly gap: number | null;
}

export interface Trace {
  readonly pieces: readonly TracedPiece[];
  /** How the solves ended, in the order in which they were made. */
  readonly probes: readonly (Outcome & { readonly at: number })[];
}

const probesAt = (probes: Trace['probes'], value: number): Trace['probes'] =>
  probes.filter(({ at }) => Math.abs(at - value) <= value * ROUNDING);

/** The least cost is concave, so a line that is optimal, or within a gap, at both ends of a piece is so throughout. */
function judged(piece: Piece<SelectionLine>, probes: Trace['probes']): TracedPiece {
  const isProvedAt = (end: number): boolean => probesAt(probes, end).some(({ status }) => status === 'optimal');
  const ends = [piece.from, piece.to];
  const gaps = ends.map((end) => {
    const bound = Math.max(...probesAt(probes, end).map((probe) => probe.bound ?? -Infinity));
    const cost = valueAt(piece.line, end);
    return isProvedAt(end) ? 0 : Math.max(0, cost - bound) / (Math.abs(cost) || 1);
  });
  return { ...piece, proved: ends.every(isProvedAt), gap: gaps.includes(Infinity) ? null : Math.max(...gaps) };
}

/**
 * Solves at each corner of the lowest of the lines known so far. A solve either confirms that corner or finds a lower
 * line, so n sets take about 2n solves.
 */
export async function traceLeastCost(
  family: Family,
  context: Context,
  starts: readonly Selection[] = [],
): Promise<Trace> {
  const lines: SelectionLine[] = [];
  const probes: Trace['probes'][number][] = [];
  let pieces: Piece<SelectionLine>[] = [];
  for (let corners = [family.from]; corners.length > 0;) {
    const [at] = corners;
    const nearest = pieces.map(({ line }) => line).sort((a, b) => valueAt(a, at) - valueAt(b, at));
    const outcome = await solveStep(family.problemAt(at), context, {
      stage: `${family.parameter} ${toDigits(at, 6)}, ${pieces.length} sets so far`,
      remaining: probesAt(probes, at).length > 0 ? corners.length : undefined,
      starts: [...nearest.slice(0, 2).map(({ selection }) => selection), ...starts],
    });
    probes.push({ ...outcome, at });
    if (!outcome.selection) break;
    const line = { ...family.lineOf(outcome.selection), selection: outcome.selection };
    if (nearest.length === 0 || isBelow(line, nearest[0], at, OPTIMALITY / 2)) lines.push(line);
    pieces = lowerEnvelope(lines, family.from, family.to);
    corners = isStopped(context) ? [] : openCorners(pieces, probes);
  }
  return { pieces: pieces.map((piece) => judged(piece, probes)), probes };
}

/**
 * The corners not yet solved, those furthest from any solve first, so that a run that is cut short covers the whole
 * span. When there are none, those that used up their share of the time get what the others left.
 */
function openCorners(pieces: readonly Piece<Line>[], probes: Trace['probes']): number[] {
  const corners = [pieces[0].from, ...pieces.map(({ to }) => to)];
  const distance = (corner: number): number => Math.min(...probes.map(({ at }) => Math.abs(at - corner)));
  const unsolved = corners.filter((corner) => probesAt(probes, corner).length === 0);
  if (unsolved.length > 0) return unsolved.sort((a, b) => distance(b) - distance(a));
  return corners.filter((corner) => {
    const [first, again] = probesAt(probes, corner);
    return first.stoppedBy === 'time-limit' && !again;
  });
}
