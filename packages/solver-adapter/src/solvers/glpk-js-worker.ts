import { columnName, type Model } from '@splitdiv/core/internal/model';
import { serve } from '../hosts/worker-side.js';
import { CYCLING, GlpkLog } from './glpk-log.js';
import loadGlpk, { type LP } from 'glpk.js/node';

/** About as long as GLPK's limit can be. */
const LIMIT_SECONDS = 2_000_000;

let log: GlpkLog | undefined;
let shouldStop = (): boolean => false;

// glpk.js has no callbacks for integer models, but in this thread its console and its clock are ours.
// The console gives progress. To stop, the clock leaps past the time limit, and GLPK returns its best solution.
console.log = console.error = (line: unknown) => log?.read(String(line));
const realNow = Date.now;
let leap = 0;
Date.now = () => realNow() + (shouldStop() || log?.isCycling ? (leap += LIMIT_SECONDS * 1000) : leap);

const glpk = await loadGlpk();

serve(({ model, gap, mode }, control) => {
  log = new GlpkLog(model, control.report);
  shouldStop = control.shouldStop;
  leap = 0;
  // Integer models cannot do without the presolver.
  const presol = mode !== 'careful' || model.integer.includes(1);
  const options = { msglev: glpk.GLP_MSG_ALL, presol, mipgap: gap, tmlim: LIMIT_SECONDS };
  const problem = problemOf(model);
  // With no settings to change, another order is the only way to a second opinion.
  if (mode === 'careful') for (const list of [problem.objective.vars, problem.subjectTo]) list.reverse();
  const { status, z, vars } = glpk.solve(problem, options).result;
  if (log.isCycling && !shouldStop()) throw new Error(CYCLING);
  const solved = status === glpk.GLP_OPT || status === glpk.GLP_FEAS;
  const values = solved ? model.objective.map((_, column) => vars[columnName(column)]) : undefined;
  if (status === glpk.GLP_OPT) return { ending: 'optimal', values, bound: log.believed(z) };
  const ending = log.ending ?? (shouldStop() ? 'stopped' : undefined);
  if (!ending) throw new Error('glpk.js met numerical trouble and gave no answer. Try another solver.');
  return { ending, values, bound: log.bound };
});

function problemOf({ objective, lower, upper, integer, rows, rowLower, rowUpper }: Model): LP {
  const names = Array.from(objective, (_, column) => columnName(column));
  const termsOf = (row: number): LP['objective']['vars'] =>
    Array.from(rows.items.subarray(rows.start[row], rows.start[row + 1]), (column, at) => ({
      name: names[column],
      coef: rows.values[rows.start[row] + at],
    }));
  return {
    name: 'model',
    objective: { direction: glpk.GLP_MIN, name: 'obj', vars: names.map((name, at) => ({ name, coef: objective[at] })) },
    subjectTo: Array.from(rowLower, (least, row) => ({
      name: `r${row}`,
      vars: termsOf(row),
      bnds: limits(least, rowUpper[row]),
    })),
    bounds: names.map((name, column) => ({ name, ...limits(lower[column], upper[column]) })),
    // `binaries` would overwrite the bounds.
    generals: names.filter((_, column) => integer[column]),
  };
}

function limits(lb: number, ub: number): { type: number; lb: number; ub: number } {
  if (lb === -Infinity) return ub === Infinity ? { type: glpk.GLP_FR, lb: 0, ub: 0 } : { type: glpk.GLP_UP, lb: 0, ub };
  if (ub === Infinity) return { type: glpk.GLP_LO, lb, ub: 0 };
  return { type: lb === ub ? glpk.GLP_FX : glpk.GLP_DB, lb, ub };
}
