import { readdirSync, readFileSync } from 'node:fs';

const SAMPLE_MILLISECONDS = 25;
const SEES_CHILDREN = process.platform === 'linux';

export const MEMORY_METHOD = SEES_CHILDREN
  ? `Memory is the sum of the peak resident sizes of the processes that live at once, solvers included, read every ${SAMPLE_MILLISECONDS} ms.`
  : "Memory is the peak resident size of splitdiv's process, without a solver that has a process of its own.";

/** A process may end between two readings. */
function unlessGone<Value>(read: () => Value, otherwise: Value): Value {
  try {
    return read();
  } catch {
    return otherwise;
  }
}

const textOf = (path: string): string => unlessGone(() => readFileSync(path, 'latin1'), '');

const childrenOf = (pid: string): string[] =>
  unlessGone(() => readdirSync(`/proc/${pid}/task`), []).flatMap(
    (thread) => textOf(`/proc/${pid}/task/${thread}/children`).match(/\d+/g) ?? [],
  );

/** Between fork and exec a child shows its parent's memory as its own. */
function isStillACopy(pid: string): boolean {
  const FORKED_WITHOUT_EXEC = 0x40;
  const stat = textOf(`/proc/${pid}/stat`);
  const flags = Number(stat.slice(stat.lastIndexOf(')') + 2).split(' ')[6]);
  return (flags & FORKED_WITHOUT_EXEC) !== 0;
}

function peakOfFamily(pid: string): number {
  const kibibytes = isStillACopy(pid) ? 0 : Number(/^VmHWM:\s*(\d+)/m.exec(textOf(`/proc/${pid}/status`))?.[1] ?? 0);
  return childrenOf(pid).reduce((sum, child) => sum + peakOfFamily(child), 1024 * kibibytes);
}

/** Follows a process and its descendants. The returned function stops that, and gives their peak in bytes. */
export function watchMemory(pid: number | undefined): () => number | null {
  if (!SEES_CHILDREN || pid === undefined) return () => null;
  let peak = 0;
  const timer = setInterval(() => (peak = Math.max(peak, peakOfFamily(String(pid)))), SAMPLE_MILLISECONDS);
  return () => {
    clearInterval(timer);
    return peak || null;
  };
}
