import type { DietKept, FeatureHeld, ResultDocument, SelectionFacts } from 'splitdiv';
import { counted } from 'splitdiv/internal/options';
import { cutShort, formatNumber, formatShare, nameColumns, section, SHORT_LIST, table } from './text.js';

/** What a document says about its data. */
export type Context = Pick<ResultDocument, 'kind' | 'measure' | 'valuation' | 'rooted' | 'treeCount'>;

export const UNIT_WORDS = { taxa: 'taxa', areas: 'areas', marxan: 'planning units' } as const;

function plainMeasure({ measure, rooted, treeCount }: Context): string {
  if (measure === 'richness') return 'taxon richness';
  if (measure === 'segregating-sites') return 'segregating sites';
  const name = `${rooted ? 'rooted' : 'unrooted'} ${measure.replace('-', ' ')}`;
  return treeCount > 1 ? `${name}, mean of ${treeCount} trees` : name;
}

export const measureName = (context: Context): string =>
  [plainMeasure(context), context.valuation?.description].filter(Boolean).join(', ');

export const selectedLines = ({ selected, unitCount }: SelectionFacts, { kind }: Context): string[] => [
  `Selected ${selected.length} of ${unitCount} ${UNIT_WORDS[kind]}${selected.length > 0 ? ':' : '.'}`,
  ...nameColumns(selected),
];

export function dietLines(diets: readonly DietKept[] = []): string[] {
  if (diets.length === 0) return [];
  const seasonal = diets.some(({ season }) => season !== undefined);
  const rows = diets.map(({ predator, season = '', kept, required }) => [
    predator,
    ...(seasonal ? [season] : []),
    formatShare(kept),
    required > 0 ? formatShare(required) : 'any',
  ]);
  const lines = table([['predator', ...(seasonal ? ['season'] : []), 'kept', 'needs'], ...rows]);
  return section('Diet kept:', cutShort(lines, 1 + SHORT_LIST, `${rows.length - SHORT_LIST} more`));
}

function featureSummary(features: readonly FeatureHeld[]): string {
  const met = features.filter(
    (one) => one.held >= one.target * (1 - 1e-9) && one.occurrencesHeld >= one.occurrenceTarget,
  );
  return `${met.length} of ${counted(features.length, 'target')} met`;
}

/** The units' own cost, without the boundary term. What is left of a rounding error counts as none. */
export function ownCost(
  { cost, boundaryLength }: Pick<SelectionFacts, 'cost' | 'boundaryLength'>,
  blm = 0,
): number | null {
  if (cost === null) return null;
  const own = cost - blm * (boundaryLength ?? 0);
  return own > 1e-14 * cost ? own : 0;
}

function costRows(facts: SelectionFacts, blm: number): string[][] {
  const { cost, boundaryLength: length } = facts;
  const own = ['Cost', formatNumber(ownCost(facts, blm))];
  if (typeof length !== 'number') return [own];
  if (blm === 0) return [own, ['Boundary', formatNumber(length)]];
  const term = `${formatNumber(length)} long, which adds ${formatNumber(blm * length)} at a BLM of ${formatNumber(blm)}`;
  return [own, ['Boundary', term], ['Total cost', formatNumber(cost)]];
}

/** Rows of a label and a value. */
export function factRows(facts: SelectionFacts, context: Context, blm = 0): string[][] {
  const { diversity, totalDiversity, pieces, taxaKept, lostTaxa, features } = facts;
  const { valuation } = context;
  const share = formatShare((diversity ?? 0) / totalDiversity);
  const rows = [
    ['Diversity', `${formatNumber(diversity)} of ${formatNumber(totalDiversity)} (${share}), ${measureName(context)}`],
  ];
  if (valuation?.kind === 'risk') {
    const [gain, atRisk] = [diversity ?? 0, totalDiversity].map((value) => value - valuation.baseline);
    const saved = atRisk > 0 ? `, ${formatShare(gain / atRisk)} of the expected loss` : '';
    rows.push([
      'Gain',
      `${formatNumber(gain)} over the ${formatNumber(valuation.baseline)} with nothing chosen${saved}`,
    ]);
  }
  if (context.kind === 'areas') rows.push(['Taxa kept', `${taxaKept} of ${taxaKept + lostTaxa.length}`]);
  if (features) rows.push(['Features', featureSummary(features)]);
  rows.push(...costRows(facts, blm));
  if (pieces !== undefined) rows.push(['Pieces', String(pieces)]);
  return rows;
}
