/** Browsers have only the timer, which itself takes some milliseconds. */
const [later, SLICE_MILLISECONDS] = 'setImmediate' in globalThis ? [globalThis.setImmediate, 5] : [setTimeout, 50];

let paused = performance.now();

/** The event loop must turn for a signal to arrive, and for another thread to be given its next solve. */
export const isPauseDue = (): boolean => performance.now() - paused >= SLICE_MILLISECONDS;

/** Lets the event loop turn. */
export async function pause(): Promise<void> {
  await new Promise<void>((resume) => later(resume));
  paused = performance.now();
}
