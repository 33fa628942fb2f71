import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { onAbort } from '../contract/adapter.js';
import { atExit } from './at-exit.js';
import { findProgram } from './find-program.js';
import type { Scratch } from './scratch.js';

const LINES_KEPT = 6;

export interface ProgramRun {
  /** It starts with the program's full path, since it may run in another folder. */
  readonly command: readonly string[];
  readonly scratch: Scratch;
  readonly signal: AbortSignal;
  /** Whether the program answers SIGINT by writing its solution. */
  readonly interruptible: boolean;
  /** Milliseconds from the signal until the program is killed. */
  readonly grace: () => number;
  readonly onLine: (line: string, kill: () => void) => void;
}

export interface ProgramEnd {
  /** Whether we or someone else told it to stop. */
  readonly stopped: boolean;
  /** For when it left no answer: how it ended and its last words. */
  readonly failure: Error;
}

let launchers: { readonly tether: string[]; readonly unbuffer: string[] } | undefined;

function launcher(name: string, ...options: string[]): string[] {
  const path = process.platform === 'linux' ? findProgram(name) : undefined;
  return path ? [path, ...options] : [];
}

/** Runs a program that cannot outlive us. */
export async function runProgram(run: ProgramRun): Promise<ProgramEnd> {
  // setpriv has the kernel kill the program when this thread dies, and stdbuf makes its log arrive line by line.
  launchers ??= { tether: launcher('setpriv', '--pdeathsig', 'KILL'), unbuffer: launcher('stdbuf', '-oL') };
  const { tether, unbuffer } = launchers;
  const end = await launch([...tether, ...unbuffer], tether.length > 0, run);
  if (tether.length === 0 || !/^setpriv: (?!failed to execute)/m.test(end.failure.message)) return end;
  // Older versions of setpriv lack the option.
  launchers = { tether: [], unbuffer };
  return runProgram(run);
}

function launch(prefix: readonly string[], isTethered: boolean, run: ProgramRun): Promise<ProgramEnd> {
  const { command, scratch, signal } = run;
  if (signal.aborted) return Promise.resolve({ stopped: true, failure: new Error('Stopped before starting.') });
  const [program, ...options] = [...prefix, ...command];
  // In a group of its own it does not get the terminal's Ctrl-C, so only we decide how it stops.
  const child = spawn(program, options, {
    cwd: scratch.folder,
    stdio: ['ignore', 'pipe', 'pipe', ...scratch.descriptors],
    detached: isTethered,
    windowsHide: true,
  });
  const kill = (): void => void child.kill('SIGKILL');
  const forget = atExit(kill);
  let watchdog: NodeJS.Timeout | undefined;
  const stopListening = onAbort(signal, () => {
    // On Windows any signal kills at once, so there the program gets its grace to reach its own time limit.
    if (run.interruptible && process.platform !== 'win32') child.kill('SIGINT');
    watchdog = setTimeout(() => {
      kill();
      // A wrapper script's own children could hold the pipes open.
      child.stdout?.destroy();
      child.stderr?.destroy();
    }, run.grace());
  });
  const lastLines: string[] = [];
  const remember = (line: string): void => {
    if (line.trim() && lastLines.push(line) > LINES_KEPT) lastLines.shift();
  };
  if (child.stdout)
    createInterface(child.stdout)
      .on('line', remember)
      .on('line', (line) => run.onLine(line, kill));
  if (child.stderr) createInterface(child.stderr).on('line', remember);
  child.on('error', (error) => remember(error.message));
  return new Promise((resolve) => {
    child.on('close', (code, killedBy) => {
      clearTimeout(watchdog);
      stopListening();
      forget();
      const how = killedBy ? `was ended by ${killedBy}` : `ended with code ${code}`;
      resolve({
        stopped: signal.aborted || killedBy === 'SIGINT' || killedBy === 'SIGTERM',
        failure: new Error([`${command[0]} ${how} and gave no answer.`, ...lastLines].join('\n')),
      });
    });
  });
}
