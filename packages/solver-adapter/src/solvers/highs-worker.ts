import { createRequire } from 'node:module';
import type { Model } from '@splitdiv/core/internal/model';
import type { Highs, HighsCallbackMap, Model as HighsModel, ModelData } from 'highs';
import type { Claim, Task } from '../contract/adapter.js';
import { serve, type WorkerControl } from '../hosts/worker-side.js';

// The package's types describe its CommonJS build.
const loadHighs = createRequire(import.meta.url)('highs') as () => Promise<Highs>;
const highs = await loadHighs();
const { callbackType, modelStatus } = highs.constants;

const FEASIBLE = 2;
const NO_HEURISTICS = {
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
};
const MODES = { default: {}, branching: NO_HEURISTICS, careful: { presolve: 'off' } };

serve((task, control) => {
  const instance = highs.createModel(dataOf(task.model));
  try {
    instance.options.set({
      ...MODES[task.mode],
      output_flag: false,
      // The defaults are 1e-4 and 1e-6.
      mip_rel_gap: task.gap,
      mip_abs_gap: 0,
      ...(task.seconds < Infinity && { time_limit: Math.max(task.seconds, 0.001) }),
    });
    if (task.start) instance.setSolution({ colValue: task.start });
    return claimOf(instance, instance.run(callbacksFor(control)).modelStatus, task);
  } finally {
    instance.dispose();
  }
});

function dataOf({ objective, lower, upper, integer, rows, rowLower, rowUpper }: Model): ModelData {
  const size = { numCols: objective.length, numRows: rowLower.length };
  return {
    ...size,
    colCost: objective,
    colLower: lower,
    colUpper: upper,
    rowLower,
    rowUpper,
    matrix: { ...size, format: 'csr', starts: rows.start, indices: rows.items, values: rows.values },
    ...(integer.includes(1) && { integrality: Int32Array.from(integer) }),
  };
}

function callbacksFor({ shouldStop, report }: WorkerControl): HighsCallbackMap {
  let bound = -Infinity;
  return {
    [callbackType.mipImprovingSolution]({ data }) {
      report({ objective: data.objective_function_value, values: data.mip_solution });
    },
    [callbackType.mipInterrupt](event) {
      if (shouldStop()) return void event.interrupt();
      const latest = event.data.mip_dual_bound ?? -Infinity;
      if (latest > bound && latest < Infinity) report({ bound: (bound = latest) });
    },
  };
}

function claimOf(instance: HighsModel, status: number, { model, gap, mode }: Task): Claim {
  const info = (name: string): number => Number(instance.info.get(name));
  const isInteger = model.integer.includes(1);
  if (status === modelStatus.infeasible) {
    return { ending: isInteger && info('mip_node_count') > 0 ? 'infeasible' : 'doubtful', bound: -Infinity };
  }
  if (status === modelStatus.unbounded || status === modelStatus.unboundedOrInfeasible) {
    return {
      ending: status === modelStatus.unbounded || mode === 'careful' ? 'unbounded' : 'doubtful',
      bound: -Infinity,
    };
  }
  if (status !== modelStatus.optimal && status !== modelStatus.timeLimit && status !== modelStatus.interrupted) {
    throw new Error(`HiGHS gave no answer (model status ${status}). Try another solver.`);
  }
  const hasValues = status === modelStatus.optimal || info('primal_solution_status') === FEASIBLE;
  const values = hasValues ? instance.getSolution().colValue : undefined;
  const bound = isInteger ? info('mip_dual_bound') : -Infinity;
  if (status !== modelStatus.optimal) return { ending: 'stopped', values, bound: bound < Infinity ? bound : -Infinity };
  const objective = info('objective_function_value');
  if (isInteger && gap > 0 && bound < objective) return { ending: 'stopped', values, bound };
  return { ending: 'optimal', values, bound: objective };
}
