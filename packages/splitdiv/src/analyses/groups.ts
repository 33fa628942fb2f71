import { keptTaxa, occurringTaxa } from '@splitdiv/core/internal/problem';
import type { Findings, Subject } from './subject.js';

/** Taxa that no unit holds are left out, as they are from the total diversity. */
export function groupsKept({ dataset, problem, selection }: Subject): Findings {
  const kept = keptTaxa(problem, selection);
  const occurring = occurringTaxa(problem);
  const groups = [...(dataset.taxonGroups ?? [])].map(([group, members]) => {
    const present = members.filter((taxon) => occurring[taxon]);
    const lost = present.filter((taxon) => !kept[taxon]).map((taxon) => problem.taxa[taxon]);
    return { group, total: present.length, kept: present.length - lost.length, lost };
  });
  return { groups };
}
