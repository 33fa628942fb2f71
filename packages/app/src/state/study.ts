import { batch, computed, effect, signal, type Signal } from '@preact/signals';
import type { Backdrop } from '@splitdiv/report/internal/views';
import { proxy } from 'comlink';
import type { Dataset, Fault, Inspection, Request } from 'splitdiv/internal/explore';
import { inWorker, messageOf } from '../worker/start.js';
import type { Blobs } from '../worker/tasks.js';
import { chosenPoint, isConnected } from './choices.js';
import { blobs, dataRequest } from './inputs.js';

/** Data that has been read, and what it was read from. */
export interface Study {
  readonly request: Request;
  readonly blobs: Blobs;
  readonly dataset: Dataset;
  /** It comes a little later. */
  readonly backdrop: Signal<Backdrop | undefined>;
}

/** The last reading, good or bad. */
export const inspection = signal<Inspection>();
/** The last good one. It stays in view while the files are read again. */
export const study = signal<Study>();
/** What the reading is doing; undefined when it is over. */
export const readingStep = signal<string>();

const wanted = computed(() => JSON.stringify(dataRequest.value));
const wantsBorders = computed(() => isConnected.value || (chosenPoint.value.blm ?? 0) > 0);

/** Deriving borders takes time and can fail, and a Marxan variant's are refused, but only once they count. */
const defersBorders = ({ boundary, geography, marxan }: Dataset): boolean =>
  boundary ? marxan?.otherBoundary !== undefined : geography?.shapes !== undefined;

const isAsWanted = (given?: Study): given is Study =>
  given?.blobs === blobs.value &&
  JSON.stringify({ request: given.request }) === wanted.value &&
  !(wantsBorders.value && defersBorders(given.dataset));

/** The study, unless the user has since asked for other data. */
export const currentStudy = computed(() => (isAsWanted(study.value) ? study.value : undefined));

const failed = (fault: Fault): Inspection => ({
  fault,
  notes: [],
  warnings: [],
  tables: [],
  unmatched: [],
  synonyms: [],
});

/** Returns the way to give it up, which has no effect once the data has come. */
function read(): () => void {
  const [asked, files, stale] = [dataRequest.peek(), blobs.peek(), new AbortController()];
  const backdrop = signal<Backdrop>();
  let isAwaited = true;
  function end(outcome: Inspection): void {
    if (!isAwaited) return;
    isAwaited = false;
    const { dataset } = outcome;
    finish(outcome, dataset && 'request' in asked ? { ...asked, blobs: files, dataset, backdrop } : undefined);
  }
  readingStep.value = '';
  if ('fault' in asked) {
    end(failed(asked.fault));
  } else {
    const request = { ...asked.request, ...(wantsBorders.peek() && { blm: 1 }) };
    const onProgress = proxy((step: string) => void (isAwaited && (readingStep.value = step)));
    inWorker((tasks) => tasks.read(request, files, onProgress, proxy(end)), stale.signal).then(
      (lines) => (backdrop.value = lines),
      (error: unknown) => end(failed({ message: messageOf(error) })),
    );
  }
  return () => {
    if (isAwaited) stale.abort();
    isAwaited = false;
  };
}

let lastGood: Inspection | undefined;

function finish(outcome: Inspection | undefined, read?: Study): void {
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
    return read();
  });
}
