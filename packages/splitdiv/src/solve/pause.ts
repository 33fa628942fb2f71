/** How long work may hold the event loop, which must turn for a signal to arrive. */
const SLICE_MILLISECONDS = 50;

let paused = performance.now();

export const isPauseDue = (): boolean => performance.now() - paused >= SLICE_MILLISECONDS;

/** Lets the event loop turn. Browsers have only the slower timer. */
export async function pause(): Promise<void> {
  await new Promise<void>((resume) => (globalThis.setImmediate ?? setTimeout)(resume));
  paused = performance.now();
}
