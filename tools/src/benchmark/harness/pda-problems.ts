import { join } from 'node:path';
import { seededRandom } from '@splitdiv/core/internal/util';
import type { Request } from 'splitdiv';
import { prepareHere, type BenchProblem } from 'splitdiv/internal/bench';
import { logNormal, tableLines } from 'splitdiv/internal/simulate';
import { areaDataset } from 'splitdiv/internal/simulate/datasets';
import { writeFiles, writeLines } from 'splitdiv/internal/simulate/write';
import type { Context } from './section.js';

const areasIn = (folder: string, tree: string): Request => ({
  kind: 'areas',
  tree: join(folder, tree),
  occurrences: join(folder, 'occurrences.csv'),
});

async function realProblems(data: string, scratch: string): Promise<Record<string, Request>> {
  const africa = areasIn(join(data, 'africa'), 'tree.nwk');
  const priced = { ...africa, costs: join(data, 'africa', 'areas.csv') };
  const moss = areasIn(join(data, 'moss'), 'moss_tree.nex');
  const { units } = (await prepareHere({ ...moss, size: 1 })).dataset;
  const random = seededRandom(1);
  const costs = join(scratch, 'moss-costs.csv');
  writeLines(costs, tableLines({ area: units, cost: units.map(() => Math.ceil(100 * logNormal(random, 0.4))) }));
  return {
    'africa-10-cells': { ...africa, size: 10 },
    'africa-budget': { ...priced, budget: 100_000 },
    'africa-95': { ...priced, target: '95%' },
    'africa-100': { ...priced, target: '100%' },
    'moss-5-unrooted': { ...moss, size: 5 },
    'moss-simulated-budget': { ...moss, costs, budget: 500 },
    'moss-99': { ...moss, target: '99%' },
  };
}

function simulatedProblems({ quick, scratch }: Context): Record<string, Request> {
  writeFiles(scratch, areaDataset({ seed: 1, ...(quick ? { taxa: 30, areas: 16 } : { taxa: 700, areas: 200 }) }));
  const areas = areasIn(scratch, 'trees.nwk');
  const priced = { ...areas, costs: join(scratch, 'areas.csv') };
  return {
    'simulated-size': { ...areas, size: quick ? 3 : 10 },
    'simulated-budget': { ...priced, budget: quick ? 300 : 1000 },
    'simulated-95': { ...priced, target: '95%' },
  };
}

/** Unrooted area problems by size, budget and target. */
export async function pdaProblems(context: Context): Promise<BenchProblem[]> {
  const { cases, scratch } = context;
  const requests = cases === undefined ? simulatedProblems(context) : await realProblems(join(cases, 'data'), scratch);
  return Object.entries(requests).map(([name, request]) => ({ name, request }));
}
