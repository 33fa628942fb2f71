import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../core/dist/util/random.js';
import { csv, lacking, seeds, type Names } from '../../splitdiv/test/analyses/support.js';
import { subsetsOf } from '../../splitdiv/test/runs/support.js';
import { folderWith, landscape, splitdiv } from './command.js';

interface Case {
  args: string;
  files?: Record<string, string>;
  valid(chosen: Names): boolean;
  /** What to maximise. Default: the diversity on the tree. */
  value?(chosen: Names): number;
}

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

describe.each(seeds(Number(process.env.SPLITDIV_TEST_SEEDS ?? 1)))(
  'from files, against brute force (seed %i)',
  (seed) => {
    const land = landscape(seed);
    const { taxa, areas } = land;
    const random = seededRandom(seed);
    const below = (limit: number) => Math.floor(random() * limit);

    /** Links of dependant, partner and weight, with cycles. The first two taxa need nothing. */
    type Link = [string, string, number];
    const randomWeb = (): Link[] =>
      taxa.slice(2).flatMap((taxon, at) =>
        lacking(taxa, [taxon])
          .filter((other) => other === taxa[at] || random() < 0.2)
          .map((other): Link => [taxon, other, 1 + below(4)]),
      );
    const [summer, winter] = [randomWeb(), randomWeb()];
    const webFile = (web: Link[]) => csv('predator,prey,weight', web);
    const shareOf = (web: Link[], taxon: string, chosen: Names) => {
      const links = web.filter(([one]) => one === taxon);
      const held = links.filter(([, other]) => chosen.includes(other));
      return links.length === 0 ? 1 : sum(held.map((link) => link[2])) / sum(links.map((link) => link[2]));
    };
    const isFed = (web: Link[], chosen: Names, need: (taxon: string) => number, outside = (_: string) => 0) => {
      let grounded: string[] = [];
      for (let round = 0; round < taxa.length; round++)
        grounded = chosen.filter((taxon) => outside(taxon) > 0 || shareOf(web, taxon, grounded) > 0);
      const diet = (taxon: string) => outside(taxon) + (1 - outside(taxon)) * shareOf(web, taxon, chosen);
      return chosen.every((taxon) => grounded.includes(taxon) && diet(taxon) >= need(taxon) - 1e-9);
    };

    const own = new Map(taxa.slice(4).map((taxon) => [taxon, below(8) / 10]));
    const sequences = taxa.map(() => seeds(30).map(() => 'AAAACCGTN-'[below(10)]));
    const states = (chosen: Names, site: number) =>
      new Set(chosen.map((taxon) => sequences[taxa.indexOf(taxon)][site]).filter((letter) => 'ACGT'.includes(letter)));
    const amounts = areas.flatMap((area) => land.taxaIn([area]).map((taxon) => [area, taxon, 1 + below(9)] as const));
    const amountIn = (chosen: Names, taxon: string) =>
      sum(amounts.filter((row) => row[1] === taxon && chosen.includes(row[0])).map((row) => row[2]));
    const abundance = csv('area,taxon,abundance', amounts);
    const other = landscape(seed + 100);
    const groups = csv(
      'taxon,status',
      taxa.map((taxon, at) => [taxon, at < 2 ? 'CR' : at < 7 ? 'EN' : 'LC']),
    );
    const most = (size: number) => (chosen: Names) => chosen.length <= size;

    const cases: Record<string, Case> = {
      'abundance, as a share': {
        args: 'areas --tree tree.nwk --occurrences n.csv --min-amount 60% -k 3',
        files: { 'n.csv': abundance },
        valid: most(3),
        value: (chosen) =>
          land.pd(taxa.filter((taxon) => amountIn(chosen, taxon) >= 0.6 * amountIn(areas, taxon) - 1e-9)),
      },
      'abundance, for each taxon': {
        args: 'areas --tree tree.nwk --occurrences n.csv --min-amount 4 --min-amounts least.csv --costs costs.csv --budget 8',
        files: { 'n.csv': abundance, 'least.csv': 'taxon,amount\nt0,100%\nt1,8' },
        valid: (chosen) => land.cost(chosen) <= 8,
        value: (chosen) =>
          land.pd(
            taxa.filter((taxon) => amountIn(chosen, taxon) >= ({ t0: amountIn(areas, 't0'), t1: 8 }[taxon] ?? 4)),
          ),
      },
      'seasons, as files': {
        args: 'taxa --tree tree.nwk --food-web summer.csv winter.csv -k 4',
        files: { 'summer.csv': webFile(summer), 'winter.csv': webFile(winter) },
        valid: (chosen) => most(4)(chosen) && [summer, winter].every((web) => isFed(web, chosen, () => 0)),
      },
      'seasons, as a column': {
        args: 'taxa --tree tree.nwk --food-web web.csv --diet 40% -k 6',
        files: {
          'web.csv': csv('predator,prey,weight,season', [
            ...summer.map((link) => [...link, 'wet']),
            ...winter.map((link) => [...link, 'dry']),
          ]),
        },
        valid: (chosen) => most(6)(chosen) && [summer, winter].every((web) => isFed(web, chosen, () => 0.4)),
      },
      'outside food': {
        args: 'taxa --tree tree.nwk --food-web web.csv --diet 60% --outside-food 25% --outside-foods outside.csv -k 4',
        files: { 'web.csv': webFile(summer), 'outside.csv': csv('taxon,share', [...own]) },
        valid: (chosen) =>
          most(4)(chosen) &&
          isFed(
            summer,
            chosen,
            () => 0.6,
            (taxon) => own.get(taxon) ?? 0.25,
          ),
      },
      'own diet thresholds': {
        args: 'taxa --tree tree.nwk --food-web web.csv --diet 50% --diets diets.csv -k 5',
        files: { 'web.csv': webFile(summer), 'diets.csv': csv('predator,diet', [...own]) },
        valid: (chosen) => most(5)(chosen) && isFed(summer, chosen, (taxon) => own.get(taxon) ?? 0.5),
      },
      'a mutualism beside a food web': {
        args: 'taxa --tree tree.nwk --food-web web.csv --mutualism partners.csv --partner-share 30% -k 5',
        files: { 'web.csv': webFile(summer), 'partners.csv': csv('dependent,partner,weight', winter) },
        valid: (chosen) =>
          most(5)(chosen) &&
          isFed(summer, chosen, () => 0) &&
          chosen.every((taxon) => shareOf(winter, taxon, chosen) >= 0.3 - 1e-9),
      },
      'two mutualisms': {
        args: 'taxa --tree tree.nwk --mutualism pollen.csv seeds.csv -k 4',
        files: {
          'pollen.csv': csv('dependent,partner,weight', summer),
          'seeds.csv': csv('dependent,partner,weight', winter),
        },
        valid: (chosen) =>
          most(4)(chosen) && [summer, winter].every((web) => chosen.every((taxon) => shareOf(web, taxon, chosen) > 0)),
      },
      'segregating sites': {
        args: 'taxa --alignment genes.fasta -k 3',
        files: { 'genes.fasta': taxa.map((taxon, at) => `>${taxon}\n${sequences[at].join('')}\n`).join('') },
        valid: most(3),
        value: (chosen) => seeds(30, 0).filter((site) => states(chosen, site).size > 1).length,
      },
      'taxon weights': {
        args: 'areas --tree tree.nwk --occurrences sites.csv --taxon-weights weights.csv -k 2',
        files: {
          'weights.csv': csv(
            'taxon,weight',
            [...own].map(([taxon, value]) => [taxon, 10 * value]),
          ),
        },
        valid: most(2),
        value: (chosen) => land.diversity(chosen) + sum(land.taxaIn(chosen).map((taxon) => 10 * (own.get(taxon) ?? 0))),
      },
      'required taxa and groups': {
        args: 'areas --tree tree.nwk --occurrences sites.csv --costs costs.csv --target 30% --groups groups.csv --require-group CR --require-group EN:50% --require-taxa needed.txt',
        files: { 'groups.csv': groups, 'needed.txt': 't8\n' },
        valid: (chosen) =>
          land.diversity(chosen) >= 0.3 * land.diversity(areas) - 1e-9 &&
          lacking(['t0', 't1', 't8'], land.taxaIn(chosen)).length === 0 &&
          lacking(taxa.slice(2, 7), land.taxaIn(chosen)).length <= 2,
        value: (chosen) => -land.cost(chosen),
      },
      'a required group of chosen taxa': {
        args: 'taxa --tree tree.nwk --groups groups.csv --require-group EN:3 -k 4',
        files: { 'groups.csv': groups },
        valid: (chosen) => most(4)(chosen) && lacking(taxa.slice(2, 7), chosen).length <= 2,
      },
      'the worst case': {
        args: 'areas --tree tree.nwk other.nwk --occurrences sites.csv --worst-case -k 2',
        files: { 'other.nwk': other.files['tree.nwk'] },
        valid: most(2),
        value: (chosen) => Math.min(...[land, other].map(({ pd }) => pd(land.taxaIn(chosen)) / pd(taxa))),
      },
      'one piece': {
        args: 'areas --tree tree.nwk --occurrences sites.csv --costs costs.csv --boundary borders.csv --connected --target 80%',
        valid: (chosen) => land.pieces(chosen) === 1 && land.diversity(chosen) >= 0.8 * land.diversity(areas) - 1e-9,
        value: (chosen) => -land.cost(chosen),
      },
    };

    it.each(Object.keys(cases))('%s', async (name) => {
      const { args, files, valid, value = args.startsWith('taxa') ? land.pd : land.diversity } = cases[name];
      const at = folderWith({ ...land.files, ...files });
      const { code, stdout, stderr } = await splitdiv([...args.split(' '), '--json'], { cwd: at() });
      expect(code, stderr).toBe(0);
      const { status, selected, objective } = JSON.parse(stdout);
      const best = Math.max(
        ...subsetsOf(args.startsWith('taxa') ? taxa : areas)
          .filter(valid)
          .map(value),
      );
      expect([status, valid(selected)]).toEqual(['optimal', true]);
      expect(value(selected)).toBeCloseTo(best, 9);
      expect(objective).toBeCloseTo(Math.abs(best), 9);
    });
  },
);
