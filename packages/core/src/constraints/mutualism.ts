import type { Choice } from '../choice/choice.js';
import { percent } from '../util/words.js';
import type { Web } from '../webs/web.js';
import { dependenceRows, linkedTaxa, survivors, unsupported } from './dependence.js';
import type { Rule } from './rule.js';

/** Each chosen taxon needs partners. They may depend on each other, so no chain to a basal taxon is asked for. */
export interface Mutualism {
  readonly kind: 'mutualism';
  readonly name: string;
  readonly web: Web;
  /** The share of its partners that a taxon needs; 0 for any one. */
  readonly share: number;
}

export function mutualismRule({ name, web, share }: Mutualism, { units, included }: Choice): Rule {
  const dependence = { web, dependants: linkedTaxa(web), need: () => share };
  const wanted = `${share > 0 ? `${percent(share)} of its partners` : 'a partner'} in ${name}`;
  return {
    rows: () => dependenceRows(dependence),
    violations: (selection) => unsupported(dependence, selection).map((taxon) => `${units[taxon]} lacks ${wanted}.`),
    explain(available) {
      const alive = survivors(available, (selection) => unsupported(dependence, selection));
      return included
        .filter((taxon) => !alive[taxon])
        .map((taxon) => `${units[taxon]} must be included, but cannot have ${wanted}.`);
    },
  };
}
