export interface Example {
  readonly title: string;
  readonly text: string;
  /** In `test-data`. */
  readonly folder: string;
  /** By role. */
  readonly files: Readonly<Record<string, string>>;
  readonly aim: 'size' | 'budget';
}

export const EXAMPLES: readonly Example[] = [
  {
    title: 'Reserves for a flora',
    text: '735 plants in 196 cells. Which cells keep the most of their tree for the money?',
    folder: 'flora',
    files: {
      tree: 'tree.nwk',
      occurrences: 'occurrences.csv',
      costs: 'areas.csv',
      geometry: 'cells.geojson',
      risk: 'threat.csv',
    },
    aim: 'budget',
  },
  {
    title: 'Taxa on a reef',
    text: '242 taxa in a food web. Which are the most diverse few that can still feed?',
    folder: 'reef',
    files: { tree: 'tree.nwk', foodWeb: 'foodweb.csv', costs: 'costs.csv' },
    aim: 'size',
  },
];
