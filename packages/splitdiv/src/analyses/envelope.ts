import { ROUNDING } from '@splitdiv/core/internal/problem';

/** A cost of `base + slope × t`. */
export interface Line {
  readonly base: number;
  readonly slope: number;
}

export interface Piece<Given extends Line> {
  readonly line: Given;
  readonly from: number;
  readonly to: number;
}

export const valueAt = ({ base, slope }: Line, at: number): number => base + slope * at;

/** Where a steeper line meets a flatter one. */
export const crossing = (steeper: Line, flatter: Line): number =>
  (flatter.base - steeper.base) / (steeper.slope - flatter.slope);

/** Whether one line lies below another by more than `margin`, as a share of the other's value. */
export const isBelow = (line: Line, other: Line, at: number, margin = ROUNDING): boolean =>
  valueAt(line, at) < valueAt(other, at) - Math.abs(valueAt(other, at)) * margin;

/** Of the lines that tie for lowest at a point, the flattest, which is the one that stays lowest after it. */
function lowestAfter<Given extends Line>(lines: readonly Given[], at: number): Given {
  const lowest = lines.reduce((best, line) => (valueAt(line, at) < valueAt(best, at) ? line : best));
  return lines.reduce((best, line) => (line.slope < best.slope && !isBelow(lowest, line, at) ? line : best), lowest);
}

/** The lowest of some lines from `from` to `to`. A line that is lowest only at one point, in a tie, has no piece. */
export function lowerEnvelope<Given extends Line>(lines: readonly Given[], from: number, to: number): Piece<Given>[] {
  const pieces: Piece<Given>[] = [];
  for (let start = from, left = lines; left.length > 0;) {
    const line = lowestAfter(left, start);
    left = left.filter((other) => other.slope < line.slope && isBelow(other, line, to));
    const end = left.reduce((first, other) => Math.min(first, crossing(line, other)), to);
    if (end > start) pieces.push({ line, from: start, to: end });
    start = Math.max(start, end);
  }
  return pieces;
}

/**
 * Where each piece's line, accumulated from the start of the first piece, falls below that of an earlier one.
 * The two integrals meet twice as far from the start as the lines do.
 */
export function overtakings(pieces: readonly Piece<Line>[]): { set: number; overtaken: number; at: number }[] {
  return pieces
    .flatMap(({ line }, set) =>
      pieces
        .slice(0, set)
        .map((earlier, overtaken) => ({ set, overtaken, at: 2 * crossing(earlier.line, line) - pieces[0].from })),
    )
    .filter(({ at }) => at <= pieces[pieces.length - 1].to)
    .sort((a, b) => a.at - b.at);
}

/** The integral of a line from `from` to `to`. */
export const accumulated = (line: Line, from: number, to: number): number =>
  (to - from) * valueAt(line, (from + to) / 2);
