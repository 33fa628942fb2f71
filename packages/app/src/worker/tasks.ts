// All that takes time runs here, so that the page stays live.
import type { Backdrop } from '@splitdiv/report/internal/views';
import { expose } from 'comlink';
import * as library from 'splitdiv/internal/explore';
import type { Comparison, Dataset, Fault, FileUse, Inspection, Request, Result } from 'splitdiv/internal/explore';

export type Blobs = ReadonlyMap<string, Blob>;

export type Answer = { readonly result: Result } | { readonly fault: Fault };

let held: Dataset;
let running = { stop: new AbortController(), drop: new AbortController() };

const writers = () => import('splitdiv/internal/downloads');

const tasks = {
  guess: (blobs: Blobs, earlier: readonly FileUse[]): Promise<FileUse[]> =>
    library.guessRoles([...blobs.keys()], library.blobFiles(blobs), earlier),

  /** The coasts come after the data, since a plan need not wait for them. */
  async read(
    request: Request,
    blobs: Blobs,
    onProgress: (step: string) => void,
    onRead: (read: Inspection) => void,
  ): Promise<Backdrop | undefined> {
    const inspection = await library.inspect(request, library.blobFiles(blobs), onProgress);
    onRead(inspection);
    return (await library.withBackdrop({ geography: inspection.dataset?.geography })).backdrop;
  },

  hold: (dataset: Dataset): void => void (held = dataset),

  /** Undefined when it was dropped. */
  async solve(request: Request, seconds?: number, onDraft?: (draft: Result) => void): Promise<Answer | undefined> {
    const [dataset, stop, drop] = [held, new AbortController(), new AbortController()];
    running = { stop, drop };
    // Not a time limit in the request, under which the search would take another course than the command's.
    if (seconds) setTimeout(() => stop.abort(), 1000 * seconds);
    try {
      // A message that drops it may be waiting already.
      await new Promise((resume) => setTimeout(resume));
      return { result: await library.solveLive(dataset, request, { stop: stop.signal, drop: drop.signal, onDraft }) };
    } catch (error) {
      return drop.signal.aborted ? undefined : { fault: library.faultOf(error) };
    }
  },

  stop: (): void => running.stop.abort(),
  drop: (): void => running.drop.abort(),

  render: async (name: string, document: Result | Comparison, dataset: Dataset) =>
    (await writers()).renderFile(name, document, dataset),
  scenario: async (request: Request, name: string) => (await writers()).scenarioText(request, name),
  pack: async (request: Request, name: string, files: Blobs) => (await writers()).packScenario(request, name, files),
};

export type Tasks = typeof tasks;

expose(tasks);
