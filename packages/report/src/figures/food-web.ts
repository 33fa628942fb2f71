import type { Web } from '@splitdiv/core/internal/diversity';
import { dietKept } from '@splitdiv/core/internal/problem';
import { listLength, markedIn } from '@splitdiv/core/internal/util';
import { sort } from 'd3';
import { COLOURS } from '../drawing/colours.js';
import type { Figure } from '../drawing/figure.js';
import { lineKey, type Key } from '../drawing/legend.js';
import type { DrawnWeb } from '../view/data.js';
import { isComparison, stateKeys, statesOf, type View } from '../view/view.js';
import { drawWeb, linkWidth, MOST_NAMED, nodeSymbol, type WebNode, type WebPicture } from '../webs/draw.js';
import { trophicLevels } from '../webs/trophic-levels.js';
import { number, rough, share, wholeShare } from '../words/numbers.js';
import { sentences } from '../words/terms.js';

const MOST_NODES = 1200;
const MOST_LINKS = 3000;

function nodesOf(view: View, season: DrawnWeb, levels: Float64Array): WebNode[] {
  const { document, choices, kept = [] } = view;
  const { taxa = [] } = view.data;
  const { web, outsideFood = view.data.outsideFood } = season;
  const fedFreely = new Set(season.fedFreely);
  const keys = stateKeys(view);
  const states = statesOf(view, kept);
  const { first = [], second = [] } = (document.format === 'splitdiv-comparison' && document.starving) || {};
  const starving = [new Set(first), new Set(second)];
  const foodWeb = { kind: 'food-web', web, outsideFood, thresholds: new Float64Array() } as const;
  return markedIn(states).map((taxon) => {
    const name = taxa[taxon];
    const sides =
      listLength(web, taxon) > 0 || fedFreely.has(taxon) ? [...kept.keys()].filter((side) => kept[side][taxon]) : [];
    const diets = sides.map((side) => Math.min(1, dietKept(foodWeb, taxon, kept[side])));
    const dietLines = sides.map((side, index) =>
      sentences(
        isComparison(view) && `${choices[side].label}:`,
        `${share(diets[index])} of its diet is kept`,
        starving[side].has(name) && 'and it would starve',
      ),
    );
    return {
      taxon,
      name,
      colour: keys[states[taxon]].colour,
      filled: diets.length === 0 ? undefined : isComparison(view) ? 1 : diets[0],
      starves: starving.some((names) => names.has(name)),
      note: diets.map(wholeShare).join(' | '),
      details: [isComparison(view) && keys[states[taxon]].label, `Trophic level ${rough(levels[taxon])}`, ...dietLines],
    };
  });
}

/** The links whose two ends are in one selection, the heaviest first. */
function linksOf(view: View, { start, items, values }: Web, nodes: readonly WebNode[]): WebPicture['links'] {
  const keys = stateKeys(view);
  const states = statesOf(view, view.kept ?? []);
  const drawn = new Set(nodes.map(({ taxon }) => taxon));
  const links = [...drawn].flatMap((predator) =>
    [...items.subarray(start[predator], start[predator + 1])].flatMap((prey, index) => {
      const state = states[prey] & states[predator];
      const colour = isComparison(view) ? keys[state].colour : COLOURS.soft;
      return state && drawn.has(prey) ? { prey, predator, share: values[start[predator] + index], colour } : [];
    }),
  );
  return sort(links, (link) => -link.share);
}

function keysOf(view: View): Key[] {
  const starving = view.document.format === 'splitdiv-comparison' ? view.document.starving : undefined;
  const hungry = (['first', 'second'] as const).filter((side) => starving?.[side].length);
  const colour = isComparison(view) ? COLOURS.unknown : COLOURS.kept;
  const symbol = (label: string, filled?: number, starves = false): Key => ({
    label,
    colour,
    symbol: nodeSymbol({ colour, filled, starves }, 6),
  });
  return [
    ...(isComparison(view) ? stateKeys(view).slice(1) : [symbol('Predator, filled by diet kept', 0.65)]),
    symbol('Basal'),
    ...(hungry.length > 0 ? [symbol(`Starves in the ${hungry.join(' or ')}`, 1, true)] : []),
    ...[0.1, 0.5].map((part) => lineKey(`${share(part)} of a diet`, COLOURS.unknown, linkWidth(part))),
  ];
}

/** One figure a season. */
export function foodWebs(view: View): Figure[] {
  const { foodWebs: webs = [] } = view.data;
  if (!view.kept || !(view.single || isComparison(view))) return [];
  return webs.flatMap((drawn, season) => {
    const { name, web, fedFreely } = drawn;
    const levels = trophicLevels(web, fedFreely);
    const all = nodesOf(view, drawn, levels);
    if (all.length === 0) return [];
    const nodes = sort(all, ({ taxon }) => -listLength(web, taxon)).slice(0, MOST_NODES);
    const links = linksOf(view, web, nodes);
    const caption = sentences(
      'Arrows run from prey to predator, as thick as their share of its diet. Taxa are placed by their trophic level in the whole web, rounded.',
      nodes.length > MOST_NAMED
        ? 'There are too many taxa to name; point at one for its name and diet.'
        : `The percentage is the share of the predator’s diet that is kept${isComparison(view) ? ' (first | second)' : ''}.`,
      fedFreely && 'Food that is always there counts towards a diet, and has no arrows.',
      all.length > nodes.length &&
        `Only the ${number(MOST_NODES)} of ${number(all.length)} taxa with the most prey are drawn.`,
      links.length > MOST_LINKS &&
        `Only the ${number(MOST_LINKS)} heaviest of ${number(links.length)} links are drawn.`,
    );
    return {
      name: webs.length > 1 ? `food-web-${season + 1}` : 'food-web',
      title: `The food web of the ${isComparison(view) ? 'two selections' : 'selection'}${webs.length > 1 ? `: ${name}` : ''}`,
      caption,
      legend: { keys: keysOf(view) },
      draw: (width: number) => drawWeb({ nodes, links: links.slice(0, MOST_LINKS).reverse(), levels }, width),
    };
  });
}
