import { addressSpaceLeft } from '@splitdiv/solver-adapter/internal/threads';

/** The address space that a worker with `WORKER_OPTIONS` reserves for its code, stack, heap and allocator. */
const BYTES_A_THREAD = 300e6;

/** Node's own threads reserve this much more once a worker gives them work. */
const BYTES_SPARE = 400e6;

/**
 * How many more worker threads fit under `ulimit -v`, if each takes `bytesEach` for its data; Infinity without a limit.
 * Ask before starting one, with `WORKER_OPTIONS`: a thread that does not fit aborts the whole process.
 */
export const roomForThreads = (bytesEach = 0): number =>
  Math.max(0, Math.floor((addressSpaceLeft() - BYTES_SPARE) / (BYTES_A_THREAD + bytesEach)));
