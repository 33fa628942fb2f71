// Random problems as a caller states them, with a judge that shares no code with core.
import type { Goal, ProblemInput } from '../../dist/index.js';
import { seededRandom } from '../../dist/util/random.js';

type Table = Record<string, number>;
type Tables = Record<string, Table>;

export interface Case {
  readonly input: ProblemInput;
  readonly goal: Goal;
  readonly units: readonly string[];
  readonly maximises: boolean;
  judge(chosen: readonly string[]): { valid: boolean; objective: number; diversity: number; cost: number };
}

const TIPS = ['a', 'b', 'c', 'd', 'e', 'f'];
const SLACK = 1e-9;
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** The members of `all` that `joins` links to `start`, step by step. */
function spread(start: string[], all: readonly string[], joins: (name: string, reached: string) => boolean) {
  const reached = new Set(start);
  for (const one of reached) for (const name of all) if (joins(name, one)) reached.add(name);
  return reached;
}

export function plainCase(seed: number): Case {
  const random = seededRandom(seed);
  const int = (low: number, high: number) => low + Math.floor(random() * (high - low + 1));
  const maybe = <Value>(chance: number, make: () => Value) => (random() < chance ? make() : undefined);
  const some = (names: readonly string[], chance: number) => names.filter(() => random() < chance);
  const table = <Value>(names: readonly string[], make: (name: string) => Value) =>
    Object.fromEntries(names.map((name) => [name, make(name)]));

  function tree() {
    const branches: { side: string[]; length: number }[] = [];
    const parts = TIPS.map((tip) => ({ side: [tip], text: tip }));
    while (parts.length > 1) {
      const pair = [0, 1].map(() => ({ ...parts.splice(int(0, parts.length - 1), 1)[0], length: int(0, 9) }));
      branches.push(...pair);
      const text = `(${pair.map(({ text, length }) => `${text}:${length}`)})`;
      parts.push({ side: pair.flatMap(({ side }) => side), text });
    }
    return { branches, text: `${parts[0].text};` };
  }

  const source = (['tree', 'trees', 'network', 'alignment', 'none'] as const)[seed % 5];
  const trees = source.startsWith('tree') ? Array.from({ length: source === 'tree' ? 1 : 3 }, tree) : [];
  const rooted = trees.length > 0 && random() < 0.5;
  const network = Array.from({ length: 8 }, () => ({ side: ['a', ...some(TIPS.slice(2), 0.5)], length: int(1, 9) }));
  const rows = table(TIPS, () => Array.from({ length: 9 }, () => 'AACG-'[int(0, 4)]).join(''));
  const numbers = (side: string[]) => side.map((tip) => TIPS.indexOf(tip) + 1).join(' ');
  const nexus = `#NEXUS\nBEGIN TAXA; DIMENSIONS NTAX=6; TAXLABELS ${TIPS.join(' ')}; END;
    BEGIN SPLITS; DIMENSIONS NTAX=6 NSPLITS=8; FORMAT LABELS=NO WEIGHTS=YES; MATRIX
    ${network.map(({ side, length }) => `${length} ${numbers(side)},`).join('\n')}\n; END;`;
  const taxa = [...TIPS, 'moss'];
  const weights = maybe(0.4, () => table(some(taxa, 0.5), () => int(0, 5)));

  /** One value for each tree, or one for any other source. */
  function values(kept: readonly string[]): number[] {
    const extra = sum(kept.map((name) => weights?.[name] ?? Number(source === 'none')));
    const tips = kept.filter((name) => TIPS.includes(name));
    const spanned = (splits: typeof network) =>
      splits
        .filter(({ side }) => tips.some((t) => side.includes(t)) && (rooted || tips.some((t) => !side.includes(t))))
        .map(({ length }) => length);
    if (trees.length > 0) return trees.map(({ branches }) => extra + sum(spanned(branches)));
    const states = (site: number) => new Set(tips.map((tip) => rows[tip][site]).filter((state) => state !== '-'));
    const sites = [...rows.a].filter((_, site) => states(site).size > 1).length;
    return [extra + (source === 'network' ? sum(spanned(network)) : source === 'alignment' ? sites : 0)];
  }
  const mean = (kept: readonly string[]) => sum(values(kept)) / values(kept).length;

  const hasAreas = seed % 2 === 0;
  const units = hasAreas ? ['n', 'ne', 'e2', 'se', 's', 'sw', 'w'] : taxa;
  const forAreas = <Value>(chance: number, make: () => Value) => maybe(hasAreas ? chance : 0, make);
  const forTaxa = <Value>(chance: number, make: () => Value) => maybe(hasAreas ? 0 : chance, make);
  const others = (name: string, chance: number) => some(taxa, chance).filter((other) => other !== name);
  const web = (): Tables => table(some(taxa, 0.5), (name) => table(others(name, 0.4), () => int(1, 4)));
  const areas = forAreas(1, () => table(units, () => table(some(taxa, 0.4), () => int(0, 4))));
  const minimumAmounts = forAreas(0.4, () => table(some(taxa, 0.5), () => int(0, 5)));
  const amountTargets = forAreas(0.3, () => table(some(taxa, 0.2), () => int(0, 4)));
  const borders = forAreas(0.6, () =>
    table(units, (name) => table(some(units.slice(units.indexOf(name)), 0.5), () => int(0, 3))),
  );
  const foodWebs = forTaxa(0.7, () => table(['summer', 'winter'].slice(int(0, 1)), web));
  const mutualisms = forTaxa(0.3, () => ({ pollen: web() }));
  const predators = taxa.filter((name) => Object.values(foodWebs ?? {}).some((one) => Object.keys(one[name] ?? {})[0]));
  const diets = forTaxa(0.4, () => table(some(predators, 0.5), () => int(0, 4) / 4));
  const outsideFood = forTaxa(0.4, () => table(some(predators, 0.5), () => int(0, 4) / 4));
  const costs = maybe(0.7, () => table(units, () => int(0, 6)));
  const include = some(units, 0.07);
  const exclude = some(units, 0.07).filter((name) => !include.includes(name));
  const requiredTaxa = some(taxa, 0.05);

  const aims = [{ size: int(1, 5) }, { budget: int(3, 16) }, { size: 4, budget: 12 }, { target: int(5, 10) / 10 }, {}];
  const aim: Goal = aims[int(0, 4)];
  const maximises = 'size' in aim || 'budget' in aim;
  const goal: Goal = {
    ...aim,
    worstCase: maximises && trees.length > 1 && random() < 0.6,
    blm: borders && int(0, 2) / 2,
    connected: borders && random() < 0.4,
    diet: foodWebs && int(0, 3) / 4,
    partnerShare: mutualisms && int(0, 2) / 4,
    groups: maybe(0.3, () => [{ name: 'rare', taxa: ['b', 'd', 'moss'], atLeast: maybe(0.8, () => int(1, 2)) }]),
  };

  const held = (chosen: readonly string[], name: string) =>
    areas ? sum(chosen.map((area) => areas[area][name] ?? 0)) : Number(chosen.includes(name));
  const occurring = taxa.filter((name) => held(units, name) > 0);
  const border = (one: string, other: string) => borders?.[one][other] ?? borders?.[other][one] ?? 0;

  function isSupported(links: Tables, name: string, chosen: readonly string[], need: number, outside = 0) {
    const own = Object.entries(links[name] ?? {});
    const kept = sum(own.map(([other, weight]) => (chosen.includes(other) ? weight : 0)));
    const share = outside + ((1 - outside) * kept) / sum(own.map(([, weight]) => weight));
    return own.length === 0 || (share > 0 && share >= need - SLACK);
  }

  function isFed(links: Tables, chosen: readonly string[]) {
    const basal = chosen.filter((name) => outsideFood?.[name] || Object.keys(links[name] ?? {}).length === 0);
    const need = (name: string) => diets?.[name] ?? goal.diet ?? 0;
    return (
      spread(basal, chosen, (name, prey) => prey in (links[name] ?? {})).size === chosen.length &&
      chosen.every((name) => isSupported(links, name, chosen, need(name), outsideFood?.[name]))
    );
  }

  function judge(chosen: readonly string[]) {
    const kept = occurring.filter((name) => held(chosen, name) >= (minimumAmounts?.[name] || 1));
    const facing = (area: string) => units.filter((other) => other === area || !chosen.includes(other));
    const outline = sum(chosen.flatMap((area) => facing(area).map((other) => border(area, other))));
    const cost = sum(chosen.map((name) => costs?.[name] ?? 1)) + (goal.blm ?? 0) * outline;
    const diversity = mean(kept);
    const valid = [
      chosen.length <= (goal.size ?? Infinity),
      cost <= (goal.budget ?? Infinity),
      diversity >= (goal.target ?? 0) * mean(occurring) - SLACK,
      include.every((name) => chosen.includes(name)),
      !exclude.some((name) => chosen.includes(name)),
      requiredTaxa.every((name) => kept.includes(name)),
      Object.entries(amountTargets ?? {}).every(([name, least]) => held(chosen, name) >= least),
      (goal.groups ?? []).every(({ taxa, atLeast = 3 }) => taxa.filter((t) => kept.includes(t)).length >= atLeast),
      !goal.connected || spread(chosen.slice(0, 1), chosen, (a, b) => border(a, b) > 0).size === chosen.length,
      Object.values(foodWebs ?? {}).every((links) => isFed(links, chosen)),
      !mutualisms || chosen.every((name) => isSupported(mutualisms.pollen, name, chosen, goal.partnerShare ?? 0)),
    ].every(Boolean);
    const lowest = Math.min(...values(occurring).map((total, at) => (total ? values(kept)[at] / total : 1)));
    return { valid, diversity, cost, objective: goal.worstCase ? lowest : maximises ? diversity : cost };
  }

  const input = {
    tree: source === 'network' ? nexus : trees.map(({ text }) => text).join('\n') || undefined,
    alignment: source === 'alignment' ? TIPS.map((tip) => `>${tip}\n${rows[tip]}\n`).join('') : undefined,
    otherTaxa: source === 'none' ? taxa : ['moss'],
    taxonWeights: weights,
    ...{ rooted, requiredTaxa, costs, include, exclude },
    ...{ areas, minimumAmounts, amountTargets, borders, foodWebs, diets, outsideFood, mutualisms },
  };
  return { input, goal, units, maximises, judge };
}
