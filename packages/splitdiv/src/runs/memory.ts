import type { ParametricResult, Solution } from '@splitdiv/core/internal/result';
import { counted } from '@splitdiv/core/internal/util';

/** Why an answer that some release stored could not be served as it was. */
export interface Doubt {
  readonly version: string;
  readonly cause: string;
}

/** What is known of one point or span from earlier runs. */
export interface Recalled<Answer> {
  readonly answer?: Answer;
  /** Set when that answer must be proved again. Its selections are then only starts. */
  readonly doubt?: Doubt;
  /** Set when it took the place of an answer in doubt. */
  readonly replaces?: Doubt;
  /** Stores a new answer, and says whether it is finished. */
  keep(answer: Answer, signal?: AbortSignal): Promise<boolean>;
}

/** The answers that earlier runs of a job have left. */
export interface Memory {
  /** What it returns is called for each point of one chain in turn, with the selection before it. */
  beginChain(): (index: number, previous?: readonly string[]) => Promise<Recalled<Solution>>;
  /** A span of costs is stored whole, since each of its solves depends on those before. */
  recallSpan(): Promise<Recalled<ParametricResult>>;
}

/** A sentence for each cause, such as "3 points stored by splitdiv 0.1.0 had to be proved again, because …". */
export function describeDoubts(doubts: readonly (Doubt | undefined)[], verb: 'had to' | 'must'): string[] {
  const counts = new Map<string, number>();
  for (const { version, cause } of doubts.filter((doubt) => doubt !== undefined)) {
    const rest = `stored by splitdiv ${version} ${verb} be proved again, because ${cause}.`;
    counts.set(rest, (counts.get(rest) ?? 0) + 1);
  }
  return [...counts].map(
    ([rest, count]) => `${counted(count, 'point')} ${rest} Any stored selection serves as a start.`,
  );
}
