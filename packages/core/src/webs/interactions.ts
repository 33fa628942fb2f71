/** `reliance` is a one-way need other than food, as of an epiphyte. `other` is no need at all. */
export type InteractionKind = 'meal' | 'mutual' | 'reliance' | 'other';

export interface Interaction {
  readonly kind: InteractionKind;
  /** Which party of "subject verb object" eats or depends. A noun, such as `predation`, does not say. */
  readonly dependant?: 'subject' | 'object';
}

/** By kind: GloBI's verbs and their ids in the Relations Ontology, their inverses, and the nouns of other databases. */
const TERMS: Readonly<Record<InteractionKind, readonly [subject: string, object: string, noun: string]>> = {
  meal: [
    'eats ate preysOn preysUpon feedsOn consumes grazesOn acquiresNutrientsFrom parasiteOf ectoparasiteOf endoparasiteOf ' +
      'hyperparasiteOf hemiparasiteOf rootparasiteOf parasitoidOf ectoparasitoidOf endoparasitoidOf parasitizes ' +
      'pathogenOf RO0002470 RO0002439 RO0002444 RO0002556',
    'eatenBy preyedUponBy preyedOnBy preyOf consumedBy grazedBy providesNutrientsFor hasParasite hasEctoparasite ' +
      'hasEndoparasite hasHyperparasite hasParasitoid hasEctoparasitoid hasEndoparasitoid parasitizedBy hasPathogen ' +
      'RO0002471 RO0002458 RO0002445 RO0002557',
    'trophic feeding predation predacious predatory herbivory herbivorous grazing carnivory omnivory cannibalism ' +
      'detritivory detritivorous detritivore scavenging scavenger bacterivorous fungivorous granivory parasitism ' +
      'parasitic parasitoid',
  ],
  mutual: [
    'pollinates visitsFlowersOf visits dispersalVectorOf disperses dispersesSeedsOf mutualistOf symbiontOf ' +
      'hasEctomycorrhizalHost hasArbuscularMycorrhizalHost RO0002455 RO0002622 RO0002618 RO0002442 RO0002440',
    'pollinatedBy flowersVisitedBy hasFlowersVisitedBy visitedBy hasDispersalVector dispersedBy ' +
      'ectomycorrhizalHostOf arbuscularMycorrhizalHostOf RO0002456 RO0002623',
    'mutualism mutualistic pollination dispersal seedDispersal symbiosis',
  ],
  reliance: [
    'hasHost epiphyteOf commensalistOf kleptoparasiteOf hasVector livesOn livesInsideOf livesUnder inhabits guestOf ' +
      'hasHabitat hasRoost laysEggsOn laysEggsIn RO0002454 RO0002441 RO0008503 RO0002460',
    'hostOf hasEpiphyte hasKleptoparasite vectorOf livedOnBy livedInsideOfBy livedUnderBy inhabitedBy ' +
      'createsHabitatFor hasEggsLayedOnBy hasEggsLayedInBy RO0002453 RO0002459',
    'commensalism facilitation',
  ],
  other: [
    'kills interactsWith coOccursWith coRoostsWith adjacentTo livesNear livesWith ecologicallyRelatedTo relatedTo ' +
      'allelopathOf competesWith RO0002626 RO0002437 RO0008506 RO0002321 RO0002220',
    'killedBy hasAllelopath RO0002627',
    'competition amensalism neutralism nonTrophic',
  ],
};

/** `eatenBy`, `is eaten by` and `EATEN_BY` are one term, as are an id and its address. */
const termKey = (term: string): string =>
  term
    .slice(term.startsWith('http') ? term.lastIndexOf('/') + 1 : 0)
    .toLowerCase()
    .replace(/^is[\s_]|[^a-z\d]/g, '');

const DEPENDANTS = ['subject', 'object', undefined] as const;

const INTERACTIONS = new Map(
  (Object.keys(TERMS) as InteractionKind[]).flatMap((kind) =>
    TERMS[kind].flatMap((terms, at) =>
      terms.split(' ').map((term): [string, Interaction] => [termKey(term), { kind, dependant: DEPENDANTS[at] }]),
    ),
  ),
);

export const interactionOf = (term: string): Interaction | undefined => INTERACTIONS.get(termKey(term));
