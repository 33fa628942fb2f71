import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import {
  inTemporaryFolder,
  measureProcess,
  patienceFor,
  runOf,
  type Answer,
  type Measured,
} from 'splitdiv/internal/bench';
import type { BenchRun } from 'splitdiv/internal/options';
import { writeFiles } from 'splitdiv/internal/simulate/write';
import type { PdaInputs } from './pda-inputs.js';
import type { Context } from './section.js';

/**
 * CBC's verdict on PDA's last model, which the stand-in prints. PDA's own report is no guide: it calls whatever it gets
 * optimal, and it can list areas that are not in CBC's solution.
 */
function answerIn({ stderr }: Measured, leastCost: boolean): Answer | undefined {
  const [, verdict = '', value] = [...stderr.matchAll(/^(.*) - objective value (\S+)/gm)].at(-1) ?? [];
  const objective = Number(value);
  const goal = leastCost ? 'least-cost' : 'most-diversity';
  if (verdict === 'Optimal') {
    return { status: 'optimal', goal, objective, bound: objective, gap: 0, provedBy: 'solver', stoppedBy: null };
  }
  if (!verdict.startsWith('Stopped on time')) return undefined;
  const found = verdict.includes('no integer solution') ? null : objective;
  const status = found === null ? 'unknown' : 'feasible';
  return { status, goal, objective: found, bound: null, gap: null, provedBy: null, stoppedBy: 'time-limit' };
}

/** CBC refuses a model that repeats a column in its objective, and PDA then reports an earlier model's solution. */
const wasRefused = (folder: string): boolean =>
  readdirSync(folder).some(
    (name) => name.endsWith('.cbc.log') && /model not valid/.test(readFileSync(join(folder, name), 'utf8')),
  );

/** The places of the areas that are at 1 in CBC's last solution. */
const chosenSets = (folder: string): number[] =>
  [...readFileSync(join(folder, 'tree.nwk.lp.sol'), 'utf8').matchAll(/^x(\d+) (\S+)/gm)]
    .filter(([, , value]) => Number(value) > 0.5)
    .map(([, place]) => Number(place));

/** Runs PDA in a folder of its own. Writing its inputs is not timed. */
export function runPda(
  { files, args, diversityOf }: PdaInputs,
  { standIn, cap }: Context,
  signal?: AbortSignal,
): Promise<BenchRun> {
  return inTemporaryFolder(async (cwd) => {
    writeFiles(cwd, files);
    const env = { ...process.env, PATH: `${standIn}${delimiter}${process.env.PATH}`, CBC_SECONDS: String(cap) };
    const command = ['iqtree2', ...args, '-gurobi', '-redo'];
    const measured = await measureProcess({ command, cwd, env, patience: patienceFor(cap) }, signal);
    if (wasRefused(cwd)) return runOf({ ...measured, ending: "CBC could not read PDA's model" }, undefined);
    const finished = !measured.hung && existsSync(join(cwd, 'tree.nwk.pda'));
    const answer = finished ? answerIn(measured, args.includes('-pp')) : undefined;
    if (answer?.status !== 'optimal' || !args.includes('-k')) return runOf(measured, answer);
    // The model for a size leaves out the splits that any so many areas keep, so its objective is short by those.
    const objective = diversityOf(chosenSets(cwd));
    return runOf(measured, { ...answer, objective, bound: objective });
  });
}
