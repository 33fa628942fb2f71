import { join } from 'node:path';
import type { Request } from '../../options/request.js';
import { areaDataset, treeDataset, webDataset } from '../../simulate/datasets.js';
import { writeFiles, type Files } from '../files/write-simulated.js';
import type { BenchProblem } from './problems.js';

export interface SuiteOptions {
  readonly seed: number;
  /** Multiplies the numbers of taxa and areas. */
  readonly scale?: number;
}

/** Writes simulated data into `folder`, and gives a problem of each main kind on it. */
export function simulatedSuite(folder: string, { seed, scale = 1 }: SuiteOptions): BenchProblem[] {
  const written = (name: string, files: Files): ((file: string) => string) => {
    writeFiles(join(folder, name), files);
    return (file) => join(folder, name, file);
  };
  const scaled = (count: number): number => Math.round(scale * count);
  const flora = written('flora', areaDataset({ seed, taxa: scaled(150), areas: scaled(64) }));
  const genes = written('genes', treeDataset({ seed, taxa: scaled(60), trees: 20 }));
  const reef = written('reef', webDataset({ seed, taxa: scaled(60) }));
  const areas = { kind: 'areas', tree: flora('trees.nwk'), occurrences: flora('occurrences.csv') } as const;
  const priced = { ...areas, costs: flora('areas.csv') };
  const web = { kind: 'taxa', tree: reef('trees.nwk'), foodWeb: reef('foodweb.csv') } as const;
  const requests: Record<string, Request> = {
    'areas-size': { ...areas, size: 5 },
    'areas-budget': { ...priced, budget: '10%' },
    'areas-target': { ...priced, target: '95%' },
    'areas-boundary': { ...priced, target: '95%', boundary: flora('boundary.csv'), blm: 2 },
    'many-trees': { kind: 'taxa', tree: genes('trees.nwk'), size: '20%' },
    'food-web': { ...web, size: '20%', diet: '30%' },
  };
  return Object.entries(requests).map(([name, request]) => ({ name: `simulated-${name}`, request }));
}
