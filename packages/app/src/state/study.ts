import { batch, computed, effect, signal } from '@preact/signals';
import type { Backdrop } from '@splitdiv/report/internal/views';
import { proxy } from 'comlink';
import type { Dataset, Fault, Request } from 'splitdiv/internal/explore';
import { inWorker, messageOf } from '../worker/start.js';
import type { Blobs, Read } from '../worker/tasks.js';
import { chosenPoint, isConnected } from './choices.js';
import { blobs, dataRequest } from './inputs.js';

/** Data that has been read, and what it was read from. */
export interface Study {
  readonly request: Request;
  readonly blobs: Blobs;
  readonly dataset: Dataset;
  readonly backdrop?: Backdrop;
}

/** The last reading, good or bad. */
export const inspection = signal<Read>();
/** The last good one. It stays in view while the files are read again. */
export const study = signal<Study>();
/** What the reading is doing; undefined when it is over. */
export const readingStep = signal<string>();

const wanted = computed(() => JSON.stringify(dataRequest.value));
const wantsBorders = computed(() => isConnected.value || (chosenPoint.value.blm ?? 0) > 0);

const isAsWanted = (given?: Study): given is Study =>
  given?.blobs === blobs.value &&
  JSON.stringify({ request: given.request }) === wanted.value &&
  // Deriving borders takes time and can fail, so it waits until they count.
  (!wantsBorders.value || given.dataset.boundary !== undefined || !given.dataset.geography?.shapes);

/** The study, unless the user has since asked for other data. */
export const currentStudy = computed(() => (isAsWanted(study.value) ? study.value : undefined));

const failed = (fault: Fault): Read => ({ fault, notes: [], warnings: [], tables: [], unmatched: [], synonyms: [] });

async function read(signal: AbortSignal): Promise<void> {
  const [asked, files] = [dataRequest.peek(), blobs.peek()];
  if ('fault' in asked) return finish(failed(asked.fault));
  const request = { ...asked.request, ...(wantsBorders.peek() && { blm: 1 }) };
  const onProgress = proxy((step: string) => void (signal.aborted || (readingStep.value = step)));
  const outcome = await inWorker((tasks) => tasks.read(request, files, onProgress), signal).catch((error: unknown) =>
    failed({ message: messageOf(error) }),
  );
  const { dataset, backdrop } = outcome;
  finish(outcome, dataset && { request: asked.request, blobs: files, dataset, backdrop });
}

let lastGood: Read | undefined;

function finish(outcome: Read | undefined, read?: Study): void {
  batch(() => {
    readingStep.value = undefined;
    inspection.value = outcome;
    if (read) [study.value, lastGood] = [read, outcome];
  });
}

/** Reads the files whenever the study at hand is not the one that is wanted. */
export function keepReading(): void {
  effect(() => {
    if (blobs.value.size === 0) return finish(undefined);
    if (currentStudy.value) return finish(lastGood);
    void [wanted.value, wantsBorders.value];
    const stale = new AbortController();
    readingStep.value = '';
    void read(stale.signal);
    return () => stale.abort();
  });
}
