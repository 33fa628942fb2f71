// One run of a benchmark: a request on standard input, and its answer on standard output.
import { json } from 'node:stream/consumers';
import type { Result } from '@splitdiv/core/internal/result';
import type { Request } from '../../options/request.js';
import { run } from '../commands/run.js';
import type { Answer } from './solve-run.js';

// Exiting, where the signal alone would kill, lets the adapters end their solvers and remove their files.
process.on('SIGTERM', () => process.exit(1));

try {
  const result = (await run((await json(process.stdin)) as Request)) as Result;
  const { status, goal, objective, bound, gap, provedBy, stoppedBy } = result;
  const peakBytes = 1024 * process.resourceUsage().maxRSS;
  const answer: Answer = { status, goal, objective, bound, gap, provedBy, stoppedBy, peakBytes };
  process.stdout.write(JSON.stringify(answer));
} catch (error) {
  process.stderr.write((error as Error).message);
  process.exitCode = 1;
}
