import { DISCARD, onAbort } from '../contract/adapter.js';
import { improvementsTo, isWithinGap } from '../contract/progress.js';
import type { ModelSolution, Solver } from '../contract/solver.js';

export const RACE = {
  name: 'race',
  description: 'Different solvers on a core each; the first proof wins',
  abilities: { start: true, threads: true, deterministic: false },
};

/** Runs all the solvers at once. One that fails drops out; the race fails only if they all do. */
export function race(solvers: readonly Solver[]): Solver {
  return {
    name: RACE.name,
    async solve(model, settings = {}) {
      const stop = new AbortController();
      const stopListening = onAbort(settings.signal, () => stop.abort());
      const each = { ...settings, threads: 1, signal: stop.signal, onProgress: improvementsTo(settings.onProgress) };
      let winner: ModelSolution | undefined;
      const runs = solvers.map(async (solver) => {
        const answer = await solver.solve(model, each);
        if (!winner && settles(answer, settings.gap ?? 0)) {
          winner = answer;
          stop.abort(DISCARD);
        }
        return answer;
      });
      const outcomes = await Promise.allSettled(runs);
      stopListening();
      const answers = outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? [outcome.value] : []));
      return winner ?? (answers.length > 0 ? merged(answers) : runs[0]);
    },
  };
}

const settles = ({ status, objective, bound }: ModelSolution, gap: number): boolean =>
  status === 'optimal' || status === 'infeasible' || (objective !== undefined && isWithinGap(objective, bound, gap));

function merged(answers: readonly ModelSolution[]): ModelSolution {
  const objectiveOf = (answer: ModelSolution): number => answer.objective ?? Infinity;
  const best = answers.reduce((kept, answer) => (objectiveOf(answer) < objectiveOf(kept) ? answer : kept));
  const bound = Math.min(objectiveOf(best), Math.max(...answers.map((answer) => answer.bound)));
  return { ...best, bound, status: bound === best.objective ? 'optimal' : best.status };
}
