import { listsOf } from '../../core/dist/util/lists.js';

export const HOSTILE = [
  '</script><script>window.broken = 1</script>',
  '<img src=x onerror="window.broken = 1">',
  '</title></svg><!-- &amp; \'"]]>',
  '=1+1',
];

/** A result with every required field. */
export function result(fields: object = {}): any {
  return {
    ...{ format: 'splitdiv-result', formatVersion: 1, version: '0.1.0', kind: 'areas', settings: {} },
    ...{ measure: 'phylogenetic-diversity', rooted: false, treeCount: 1, inputs: [], notes: [], warnings: [] },
    ...{ status: 'optimal', goal: 'most-diversity', point: { size: 2 }, objective: 8, bound: 8, gap: 0 },
    ...{ solver: 'cbc', provedBy: 'solver', stoppedBy: null, seconds: 0.1 },
    ...{ selected: ['a0', 'a1'], diversity: 8, totalDiversity: 10, cost: 2, unitCount: 4, taxaKept: 2, lostTaxa: [] },
    ...fields,
  };
}

export const named = (prefix: string, count: number): string[] => Array.from({ length: count }, (_, at) => prefix + at);

/** Unit squares in rows. */
export function squares(count: number): any {
  const columns = Math.ceil(Math.sqrt(count));
  const shapes = Array.from({ length: count }, (_, unit) => {
    const [x, y] = [unit % columns, Math.floor(unit / columns)];
    return [[[0, 1, 3, 2, 0].map((corner) => [x + (corner & 1), y + (corner >> 1)])]];
  });
  return { lonLat: false, shapes };
}

/** Tip i is node i. Each inner node joins the one before to the next tip, and every branch has length 1. */
export function ladder(tips: number): any {
  const count = 2 * tips - 1;
  const parentOf = (node: number): number => (node < tips ? tips + Math.max(0, node - 1) : node + 1);
  return {
    parent: Int32Array.from({ length: count }, (_, node) => (node === count - 1 ? -1 : parentOf(node))),
    length: Float64Array.from({ length: count }, (_, node) => Number(node < count - 1)),
    taxon: Int32Array.from({ length: count }, (_, node) => (node < tips ? node : -1)),
  };
}

/** Lists whose values are equal and sum to 1. */
export const shared = (lists: number[][]): any => ({
  ...listsOf(lists),
  values: Float64Array.from(lists.flatMap((list) => list.map(() => 1 / list.length))),
});

/** Area i holds taxon i. */
export function areas(units: string[], taxa = named('t', units.length)): any {
  const holdings = shared(units.map((_, unit) => [unit]));
  return { units, taxa, holdings, geography: squares(units.length), trees: [ladder(taxa.length)] };
}
