import type { ParametricResult, Solution } from '@splitdiv/core/internal/result';
import { counted } from '@splitdiv/core/internal/util';
import type { Job } from '../../runs/prepare.js';
import { doubtAboutPoint, doubtAboutSpan } from './doubts.js';
import { firstFingerprint } from './keys-0.1.js';
import { fingerprint, keyOf } from './keys.js';
import type { Doubt, Store, Stored } from './store.js';

/** What a store holds for one point or span. */
export interface Recalled<Answer> {
  /** Where a new answer belongs. */
  readonly key: string;
  readonly stored?: Stored<Answer>;
  /** Set when the stored answer must be proved again. Its selections are then only starts. */
  readonly doubt?: Doubt;
}

type Names = readonly string[] | undefined;

const recalled = <Answer>(key: string, stored?: Stored<Answer>, cause?: string): Recalled<Answer> => ({
  key,
  stored,
  doubt: stored && cause !== undefined ? { version: stored.version, cause } : undefined,
});

/** Gives the points of one chain, when called for each in turn with the selection before it. */
type ChainRecall = (index: number, previous: Names) => Promise<Recalled<Solution>>;

/** Returns the way to begin a chain. */
export function chainRecaller(job: Job, store: Store): () => ChainRecall {
  const { dataset, request, plan } = job;
  const [base, firstBase] = [fingerprint(dataset, request), firstFingerprint(dataset, request)];
  return () => {
    // The first release's keys follow its own selections, whatever has since been proved in their place.
    let firstPrevious: Names;
    return async (index, previous) => {
      const point = plan.points[index];
      const key = keyOf(base, point, previous);
      const first = await store.read<Solution>(keyOf(firstBase, point, firstPrevious));
      const hasOtherLocks = request.nested && keyOf(previous) !== keyOf(firstPrevious);
      if (first && first.answer.diversity !== null) firstPrevious = first.answer.selected;
      const stored = (await store.read<Solution>(key)) ?? first;
      const outdated = stored === first && hasOtherLocks ? 'the selection that it must contain has changed' : undefined;
      return recalled(key, stored, stored && (doubtAboutPoint(stored, job, point) ?? outdated));
    };
  };
}

/** A span of costs is stored whole, since each of its solves depends on those before. */
export async function recallSpan(job: Job, store: Store): Promise<Recalled<ParametricResult>> {
  const [key, firstKey] = [fingerprint, firstFingerprint].map((of) =>
    keyOf(of(job.dataset, job.request), job.plan.points),
  );
  const stored = (await store.read<ParametricResult>(key)) ?? (await store.read<ParametricResult>(firstKey));
  return recalled(key, stored, stored && doubtAboutSpan(stored, job));
}

/** A sentence for each cause, such as "3 points stored by splitdiv 0.1.0 had to be proved again, because …". */
export function describeDoubts(doubts: readonly Doubt[], verb: 'had to' | 'must'): string[] {
  const counts = new Map<string, number>();
  for (const { version, cause } of doubts) {
    const rest = `stored by splitdiv ${version} ${verb} be proved again, because ${cause}.`;
    counts.set(rest, (counts.get(rest) ?? 0) + 1);
  }
  return [...counts].map(
    ([rest, count]) => `${counted(count, 'point')} ${rest} Any stored selection serves as a start.`,
  );
}
