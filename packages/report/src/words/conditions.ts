import type { Point, Provenance, SelectionFacts } from '@splitdiv/core/internal/result';
import { counted, number, share } from './numbers.js';
import { minimumsText } from './targets.js';
import { inProse, sentences, someNames } from './terms.js';

/** The sentence that each option adds. */
const CONDITIONS: Readonly<Record<string, string>> = {
  diets: 'Some predators had a diet threshold of their own.',
  outsideFood: 'Part of the diet was credited to food from outside the web.',
  outsideFoods: 'Part of the diet was credited to food from outside the web.',
  freeFood: 'Some food was always there, and took no place in the selection.',
  mutualism: 'Each chosen taxon needed its partners in the mutualistic networks.',
  connected: 'The chosen areas had to form one piece.',
  nested: 'Each selection had to contain the one before.',
};

/** Names passed in memory have no file to point to. */
const listedIn = (source: unknown): string => (typeof source === 'string' ? `listed in ${source}` : 'on a given list');

/** `CR`, `EN:50%` or `VU:10`. */
function groupText(wanted: unknown): string {
  const [, name = wanted, amount = 'all'] = /^(.*):([\d.]+%?)$/.exec(String(wanted)) ?? [];
  return `${amount} of the group “${String(name)}”`;
}

const lockedText = (names: unknown, way: string): string | false =>
  names !== undefined && `Locked ${way}: ${someNames([names].flat().map(String))}.`;

function listTexts(settings: Readonly<Record<string, unknown>>): (string | false)[] {
  const { include, exclude, lockIn, lockOut, requireTaxa, requireGroup } = settings;
  return [
    include !== undefined && `Those ${listedIn(include)} were included in advance.`,
    exclude !== undefined && `Those ${listedIn(exclude)} were excluded.`,
    lockedText(lockIn, 'in'),
    lockedText(lockOut, 'out'),
    requireTaxa !== undefined && `The taxa ${listedIn(requireTaxa)} had to be kept.`,
    requireGroup !== undefined && `The selection had to keep ${inProse([requireGroup].flat().map(groupText))}.`,
  ];
}

/** `area_km2:500` or `cost:10%`. */
function columnLimit(side: string, limit: unknown): string {
  const [, column, amount] = /^(.*):([^:]*)$/.exec(String(limit)) ?? [];
  return `${side} ${amount}${amount.endsWith('%') ? ' of all' : ' in'} “${column}”`;
}

/** `17%` or `Kenya:17%`. A named region's limit replaces the general one among `all` of that side. */
function regionLimit(side: string, limit: unknown, all: readonly unknown[]): string {
  const [, region, amount] = /^(?:(.*):)?([^:]*)$/.exec(String(limit)) ?? [];
  const rest = all.some((other) => String(other).includes(':')) ? 'every region not named' : 'every region';
  return `${side} ${amount} of ${region ? `the region “${region}”` : rest}`;
}

function limitTexts(settings: Readonly<Record<string, unknown>>): (string | false)[] {
  const { atMost = [], atLeast = [], regionAtMost = [], regionAtLeast = [], regions, regionSize, pieces } = settings;
  const both = (least: unknown, most: unknown, textOf: typeof regionLimit): string =>
    inProse([
      ...[least].flat().map((limit, _, all) => textOf('at least', limit, all)),
      ...[most].flat().map((limit, _, all) => textOf('at most', limit, all)),
    ]);
  const [columns, shares] = [both(atLeast, atMost, columnLimit), both(regionAtLeast, regionAtMost, regionLimit)];
  const size = regionSize === undefined ? 'counted in areas' : `measured in “${String(regionSize)}”`;
  return [
    columns !== '' && `The selection had to add up to ${columns}.`,
    shares !== '' && `The chosen areas had to hold ${shares} (regions by “${String(regions)}”, ${size}).`,
    typeof pieces === 'number' && `The chosen areas could form at most ${counted(pieces, 'piece')}.`,
  ];
}

/** What a selection had to meet beside its goal. A setting in `varied` is named without its value. */
export function conditionsText(
  context: Provenance<string>,
  { point: { diet, blm }, diets = [] }: Pick<SelectionFacts, 'diets'> & { readonly point: Point },
  varied: readonly string[] = [],
): string {
  const { settings } = context;
  const food = varied.includes('diet')
    ? 'a given share of its diet'
    : diet
      ? `${share(diet)} of its diet`
      : 'at least one prey';
  const weight = varied.includes('blm') ? 'a given weight' : blm ? number(blm) : undefined;
  const seasons = [...new Set(diets.flatMap(({ season }) => season ?? []))];
  const when = seasons.length > 1 ? `, in every season (${inProse(seasons)})` : '';
  const ratio = Number(settings.ratio);
  return sentences(
    settings.foodWeb !== undefined &&
      `Each chosen predator needed ${food} among the chosen taxa, and a food chain down to a basal taxon${when}.`,
    weight && `The cost included the length of the boundary times ${weight}.`,
    Number.isFinite(ratio) &&
      `The costs of the group “${String(settings.pressure)}” were multiplied by ${number(ratio)}.`,
    ...listTexts(settings),
    minimumsText(context),
    ...limitTexts(settings),
    ...new Set(
      Object.keys(CONDITIONS)
        .filter((name) => settings[name])
        .map((name) => CONDITIONS[name]),
    ),
  );
}
