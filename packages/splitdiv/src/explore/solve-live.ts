import type { Result } from '@splitdiv/core/internal/result';
import { blobFiles, type Dataset } from '@splitdiv/readers/internal/datasets';
import type { Request } from '../options/request.js';
import { planRequest } from '../plan/plan-request.js';
import type { Context } from '../problems/context.js';
import { answer, assemble } from '../runs/answer.js';
import { prepare } from '../runs/prepare.js';

/** Describing a selection takes time from the search. */
const MILLISECONDS_BETWEEN_DRAFTS = 250;

export interface Watching {
  /** Ends the solve with its best selection so far. */
  readonly stop?: AbortSignal;
  /** Ends it at once, by throwing the signal's reason. */
  readonly drop?: AbortSignal;
  /** Hears of the best selection so far, which has been checked, and of its gap. */
  readonly onDraft?: (draft: Result) => void;
}

/** Answers a request with one goal on data that `inspect` has read for it. It uses no solver. */
export async function solveLive(dataset: Dataset, request: Request, watching: Watching = {}): Promise<Result> {
  const { stop, drop, onDraft } = watching;
  const job = await prepare(
    planRequest(request),
    { files: blobFiles(new Map()) },
    { load: async () => dataset, signal: stop, onProgress: () => drop?.throwIfAborted() },
  );
  let told = performance.now();
  const onInterim: Context['onInterim'] = (describe) => {
    if (performance.now() - told < MILLISECONDS_BETWEEN_DRAFTS) return;
    onDraft?.(assemble(job, [describe()]) as Result);
    told = performance.now();
  };
  return (await answer({ ...job, onInterim: onDraft && onInterim })) as Result;
}
