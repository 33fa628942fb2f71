import {
  boundaryLength,
  costOf,
  diversityOfSelection,
  totalDiversity,
  type Boundary,
  type Selection,
} from '@splitdiv/core/internal/problem';
import type { OptimalSet, ParametricResult, Point, Status } from '@splitdiv/core/internal/result';
import { counted, toDigits } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import { provenance } from '../documents/provenance.js';
import type { GoalPlan } from '../plan/goal.js';
import type { Plan } from '../plan/plan.js';
import type { Span } from '../plan/span.js';
import { buildProblem } from '../problems/build-problem.js';
import { leavingTimeForAnalyses, stopCause, withShareOfTime, type Context } from '../problems/context.js';
import { selectedNames } from '../problems/describe.js';
import { explain } from '../problems/explain.js';
import { pressureGroup, underPressure } from '../problems/pressure.js';
import { accumulated, overtakings } from './envelope.js';
import { analyse } from './findings.js';
import { traceLeastCost, type Family, type Trace, type TracedPiece } from './trace.js';

interface CostFamily extends Family {
  /** The areas under pressure. */
  readonly group?: Uint8Array;
  dataAt(value: number): { dataset: Dataset; point: Point };
}

function familyOf(dataset: Dataset, point: Point, plan: Plan): CostFamily {
  const { span, pressure } = plan.goal as GoalPlan & { span: Span };
  const { boundary, costs } = dataset;
  const group = pressure && pressureGroup(dataset, pressure.group);
  const pressed = span.parameter === 'ratio' ? group : undefined;
  const dataAt: CostFamily['dataAt'] = (value) =>
    pressed ? { dataset: underPressure(dataset, pressed, value), point } : { dataset, point: { ...point, blm: value } };
  const problemAt: Family['problemAt'] = (value) => {
    const data = dataAt(value);
    return buildProblem(data.dataset, data.point, plan);
  };
  const atZero = problemAt(0);
  const slopeOf = (selection: Selection): number =>
    pressed
      ? costs.reduce((sum, cost, unit) => sum + cost * pressed[unit] * selection[unit], 0)
      : boundaryLength(boundary as Boundary, selection);
  const lineOf: Family['lineOf'] = (selection) => ({ base: costOf(atZero, selection), slope: slopeOf(selection) });
  return { ...span, group, dataAt, problemAt, lineOf };
}

/** A set's further analyses are made in the middle of its range, where no neighbour ties with it. */
async function describeSet(
  piece: TracedPiece,
  family: CostFamily,
  context: Context,
  warnings: string[],
): Promise<OptimalSet> {
  const { from, to, proved, gap, line } = piece;
  const { selection, base, slope } = line;
  const middle = (from + to) / 2;
  const problem = family.problemAt(middle);
  const status = proved ? 'optimal' : 'feasible';
  const subject = { ...family.dataAt(middle), context, problem, selection, solution: { status } } as const;
  const { warnings: more = [], ...analyses } = await analyse(subject);
  warnings.push(...more.map((warning) => `At ${family.parameter} ${toDigits(middle, 6)}: ${warning}`));
  const inGroup = selection.map((chosen, unit) => chosen & (family.group?.[unit] ?? 0));
  const outsideGroup = selection.map((chosen, unit) => chosen - inGroup[unit]);
  return {
    from,
    to,
    status,
    gap,
    selected: selectedNames(problem, selection),
    inGroup: selectedNames(problem, inGroup),
    outsideGroup: selectedNames(problem, outsideGroup),
    diversity: diversityOfSelection(problem, selection),
    base,
    slope,
    accumulatedCost: accumulated(line, family.from, family.to),
    ...analyses,
  };
}

function statusOf({ pieces, probes }: Trace): Status {
  if (pieces.length === 0) return probes[0].status;
  return pieces.every(({ proved }) => proved) ? 'optimal' : 'feasible';
}

function remarks({ pieces, probes }: Trace, context: Context): string[] {
  const open = pieces.filter(({ proved }) => !proved).length;
  if (open === 0) return [];
  const byGap = probes.every(({ stoppedBy }) => stoppedBy === null || stoppedBy === 'gap');
  const cause = byGap && pieces.every(({ gap }) => gap !== null) ? '--gap' : stopCause(context);
  const sets = `${open} of ${counted(pieces.length, 'set')}`;
  return [
    `Not proved optimal, because of ${cause}: ${sets}. In their ranges, cheaper sets and other breakpoints may exist.`,
  ];
}

/** Every least-cost selection as a cost ratio or the boundary weight runs over a span. */
export async function findOptimalSets(
  dataset: Dataset,
  point: Point,
  context: Context,
  starts?: readonly Selection[],
): Promise<ParametricResult> {
  const family = familyOf(dataset, point, context.plan);
  const trace = await traceLeastCost(family, leavingTimeForAnalyses(context), starts);
  const { pieces, probes } = trace;
  const status = statusOf(trace);
  const warnings = [...probes.flatMap((probe) => probe.warnings), ...remarks(trace, context)];
  const sets: OptimalSet[] = [];
  for (const piece of pieces) {
    sets.push(await describeSet(piece, family, withShareOfTime(context, pieces.length - sets.length), warnings));
  }
  return {
    ...provenance('splitdiv-parametric', dataset, context.plan.settings, warnings),
    status,
    parameter: family.parameter,
    group: context.plan.goal.pressure?.group,
    from: family.from,
    to: family.to,
    point: family.parameter === 'blm' ? { ...point, blm: undefined } : point,
    totalDiversity: totalDiversity(dataset),
    sets,
    breakpoints: pieces.slice(1).map(({ from }) => from),
    overtakes: overtakings(pieces),
    ...(status === 'infeasible' && { reasons: await explain(family.problemAt(family.from), context) }),
    solver: probes[0].solver,
    solves: probes.length,
  };
}
