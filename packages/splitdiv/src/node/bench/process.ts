import { spawn } from 'node:child_process';
import { watchMemory } from './memory.js';

/** How long a process may take to tidy up before it is killed. */
const GRACE_MILLISECONDS = 2000;
const HAS_GROUPS = process.platform !== 'win32';

export interface Launch {
  /** The program and its arguments. No shell reads them. */
  readonly command: readonly string[];
  readonly input?: string;
  readonly cwd?: string;
  readonly env?: NodeJS.ProcessEnv;
  /** Seconds after which it counts as hung. */
  readonly patience: number;
}

export interface Measured {
  /** By the wall clock, from start to exit. */
  readonly seconds: number;
  /** Null where the system does not tell. */
  readonly peakBytes: number | null;
  readonly stdout: string;
  readonly stderr: string;
  readonly hung: boolean;
  /** How it ended and its last words, for when it left no answer. */
  readonly ending: string;
}

/** Runs a program to its end. Aborting stops it together with what it started. */
export function measureProcess(launch: Launch, signal?: AbortSignal): Promise<Measured> {
  const { command, input, cwd, env, patience } = launch;
  const started = performance.now();
  const child = spawn(command[0], command.slice(1), { cwd, env, detached: HAS_GROUPS, windowsHide: true });
  const stopWatching = watchMemory(child.pid);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text: string) => (output[name] += text));
  }
  child.on('error', ({ message }) => (output.stderr += message));
  // A program that ends without reading its input is judged by its output.
  child.stdin.on('error', () => undefined).end(input);

  const send = (name: NodeJS.Signals): void => {
    try {
      if (child.pid) process.kill(HAS_GROUPS ? -child.pid : child.pid, name);
    } catch {
      // It has just ended.
    }
  };
  const kill = (): void => send('SIGKILL');
  const timers: NodeJS.Timeout[] = [];
  const stop = (): void => {
    send('SIGTERM');
    timers.push(setTimeout(kill, GRACE_MILLISECONDS));
  };
  let hung = false;
  const giveUp = (): void => {
    hung = true;
    stop();
  };
  timers.push(setTimeout(giveUp, Math.min(1000 * patience, 2 ** 31 - 1)));
  const stopping = AbortSignal.any(signal ? [signal] : []);
  stopping.addEventListener('abort', stop);
  if (stopping.aborted) stop();

  return new Promise((resolve) => {
    child.on('close', (code, killedBy) => {
      const seconds = Math.round(performance.now() - started) / 1000;
      timers.forEach(clearTimeout);
      stopping.removeEventListener('abort', stop);
      const how = hung ? `stopped after ${patience} s` : killedBy ? `ended by ${killedBy}` : `exit code ${code}`;
      const ending = [how, ...output.stderr.split('\n').filter(Boolean).slice(-3)].join('; ');
      resolve({ seconds, peakBytes: stopWatching(), ...output, hung, ending });
    });
  });
}

/** For a command: measured processes do not get the terminal's signals, so these must become an abort. */
export function untilInterrupted(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, () => controller.abort());
  return controller.signal;
}
