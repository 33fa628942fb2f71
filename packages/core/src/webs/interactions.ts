/** `reliance` is a one-way need other than food, as of an epiphyte. `other` is no need at all. */
export type InteractionKind = 'meal' | 'mutual' | 'reliance' | 'other';

export interface Interaction {
  readonly kind: InteractionKind;
  /** Which party of "subject verb object" eats or depends. `predation` and `commensalistOf` do not say. */
  readonly dependant?: 'subject' | 'object';
}

/** By kind: GloBI's verbs and their ids in the Relations Ontology, their inverses, and the terms with no direction. */
const TERMS: Readonly<Record<InteractionKind, readonly [subject: string, object: string, undirected: string]>> = {
  meal: [
    'eats ate preysOn preysUpon feedsOn consumes grazesOn acquiresNutrientsFrom parasiteOf ectoparasiteOf endoparasiteOf ' +
      'hyperparasiteOf hemiparasiteOf rootparasiteOf parasitoidOf ectoparasitoidOf endoparasitoidOf parasitizes ' +
      'hyperparasitoidOf ectoParasitoid pathogenOf RO0002470 RO0002439 RO0002444 RO0002556 RO0002457 RO0002632 ' +
      'RO0002634 RO0002553 RO0002208 RO0002237 RO0002236',
    'eatenBy preyedUponBy preyedOnBy preyOf consumedBy grazedBy providesNutrientsFor hasParasite hasEctoparasite ' +
      'hasEndoparasite hasHyperparasite hasParasitoid hasEctoparasitoid hasEndoparasitoid parasitizedBy hasPathogen ' +
      'hasHyperparasitoid RO0002471 RO0002458 RO0002445 RO0002557 RO0002469 RO0002633 RO0002635 RO0002554 RO0002209',
    'trophic feeding predation predacious predatory herbivory herbivorous grazing carnivory omnivory cannibalism ' +
      'detritivory detritivorous detritivore scavenging scavenger bacterivorous fungivorous granivory parasitism ' +
      'parasitic parasitoid trophicallyInteractsWith RO0002438',
  ],
  mutual: [
    'pollinates visitsFlowersOf visits dispersalVectorOf disperses dispersesSeedsOf mutualistOf symbiontOf ' +
      'hasEctomycorrhizalHost hasArbuscularMycorrhizalHost RO0002455 RO0002622 RO0002618 RO0002442 RO0002440 ' +
      'RO0002805 RO0002807',
    'pollinatedBy flowersVisitedBy hasFlowersVisitedBy visitedBy hasDispersalVector dispersedBy ' +
      'ectomycorrhizalHostOf arbuscularMycorrhizalHostOf RO0002456 RO0002623 RO0002619 RO0002804 RO0002806',
    'mutualism mutualistic pollination dispersal seedDispersal symbiosis',
  ],
  reliance: [
    'hasHost hasReservoirHost epiphyteOf kleptoparasiteOf hasVector livesOn livesInsideOf livesUnder inhabits guestOf ' +
      'hasHabitat hasRoost laysEggsOn laysEggsIn RO0002454 RO0002803 RO0008501 RO0008503 RO0002460 RO0002303 ' +
      'RO0008509 RO0008507 RO0002624',
    'hostOf hasEpiphyte hasKleptoparasite vectorOf livedOnBy livedInsideOfBy livedUnderBy inhabitedBy ' +
      'reservoirHostOf hasGuestOf createsHabitatFor roostOf hasEggsLayedOnBy hasEggsLayedInBy RO0002453 RO0002802 ' +
      'RO0008502 RO0008504 RO0002459 RO0008505 RO0008508 RO0002625',
    'commensalism facilitation commensalistOf RO0002441',
  ],
  other: [
    'kills interactsWith coOccursWith coRoostsWith adjacentTo livesNear livesWith ecologicallyRelatedTo relatedTo ' +
      'allelopathOf competesWith perchingOn farms damages aggressorOf RO0002626 RO0002437 RO0008506 RO0002321 ' +
      'RO0002220 RO0002801 RO0002555',
    'killedBy hasAllelopath livedNearBy perchedOnBy farmedBy damagedBy hasAggressor RO0002627 RO0020301',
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
