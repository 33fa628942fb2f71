import type { Tree } from '@splitdiv/core/internal/diversity';
import { diversityOfSelection } from '@splitdiv/core/internal/problem';
import { listAt, listLength, marksAt, transpose } from '@splitdiv/core/internal/util';
import type { Dataset } from '@splitdiv/readers/internal/datasets';
import type { Point } from 'splitdiv';
import type { Files } from 'splitdiv/internal/simulate/write';

interface Clade {
  readonly text: string;
  readonly length: number;
  readonly parts: readonly Clade[];
}

const joined = (parts: readonly Clade[]): string => `(${parts.map(({ text, length }) => `${text}:${length}`).join()})`;

/** Newick on the kept taxa alone, named t0, t1 and so on. The root has three children or more, or PDA takes it as a taxon. */
function prunedUnrooted({ parent, length, taxon }: Tree, kept: ReadonlySet<number>): string {
  const below = Array.from(parent, (): Clade[] => []);
  let top: readonly Clade[] = [];
  below.forEach((parts, node) => {
    if (parts.length === 0 && !kept.has(taxon[node])) return;
    const own = { text: parts.length > 1 ? joined(parts) : `t${taxon[node]}`, length: 0, parts };
    const clade = parts.length === 1 ? parts[0] : own;
    if (parent[node] < 0) top = clade.parts;
    else below[parent[node]].push({ ...clade, length: clade.length + length[node] });
  });
  if (top.length !== 2) return `${joined(top)};`;
  const [inner, other] = top[0].parts.length > 0 ? top : [top[1], top[0]];
  return `${joined([...inner.parts, { ...other, length: other.length + inner.length }])};`;
}

/** PDA's model for a size names an area once for each taxon that lives only there, and CBC refuses a repeat. */
function hasSharedEndemics({ holdings, taxa }: Dataset): boolean {
  const ranges = transpose(holdings, taxa.length);
  const homes = taxa.flatMap((_, taxon) => (listLength(ranges, taxon) === 1 ? listAt(ranges, taxon)[0] : []));
  return new Set(homes).size < homes.length;
}

export interface PdaInputs {
  readonly files: Files;
  readonly args: readonly string[];
  /** Of the areas at these places among PDA's sets. */
  readonly diversityOf: (chosen: readonly number[]) => number;
}

function goalArgs(dataset: Dataset, { size, target }: Point): string[] {
  const costs = ['-u', 'costs.txt'];
  if (target !== undefined) return [...(dataset.costs.every((cost) => cost === 1) ? [] : costs), '-pp', String(target)];
  return size === undefined || hasSharedEndemics(dataset) ? costs : ['-k', String(size)];
}

/**
 * The same problem in PDA's formats, and its arguments. PDA's target is a share of the whole tree and ours is of
 * the taxa that occur, so the tree is pruned to those.
 */
export function pdaInputs(dataset: Dataset, point: Point): PdaInputs {
  const [tree] = dataset.trees;
  const inTree = new Set(tree.taxon);
  const areas = dataset.units
    .map((_, unit) => ({ unit, taxa: [...listAt(dataset.holdings, unit)].filter((taxon) => inTree.has(taxon)) }))
    .filter(({ taxa }) => taxa.length > 0);
  const sets = areas.map(({ unit, taxa }) => `taxset a${unit} = ${taxa.map((taxon) => `t${taxon}`).join(' ')};`);
  const costs = areas.map(({ unit }) => `a${unit} ${point.size === undefined ? dataset.costs[unit] : 1}`);
  const diversityOf = (chosen: readonly number[]): number => {
    const units = chosen.map((set) => areas[set].unit);
    return diversityOfSelection(dataset, marksAt(units, dataset.units.length));
  };
  const files = {
    'tree.nwk': [prunedUnrooted(tree, new Set(areas.flatMap(({ taxa }) => taxa)))],
    'sets.nex': ['#NEXUS', 'begin sets;', ...sets, 'end;'],
    'costs.txt': [String(point.size ?? point.budget ?? 1), ...costs],
  };
  return { files, args: ['tree.nwk', '-ts', 'sets.nex', ...goalArgs(dataset, point)], diversityOf };
}
