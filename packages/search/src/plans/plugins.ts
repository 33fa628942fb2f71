import { attemptBy } from '../branching/branch_attempt.js';
import { branchOnClade } from '../branching/branch_clade.js';
import { branchOnCount } from '../branching/branch_count.js';
import { branchOnLikeliest } from '../branching/branch_likeliest.js';
import { branchByPseudoCosts } from '../branching/branch_pseudo-cost.js';
import { branchOnRoot } from '../branching/branch_root.js';
import { branchOnStake } from '../branching/branch_stake.js';
import { branchOnSteepest } from '../branching/branch_steepest.js';
import { branchByTrials } from '../branching/branch_strong.js';
import { resumeUnfinished } from '../branching/branch_unfinished.js';
import { branchOnUnusual } from '../branching/branch_unusual.js';
import { annealAfresh } from '../heuristics/heur_anneal.js';
import { diveAndSearch } from '../heuristics/heur_dive.js';
import { searchFromBest } from '../heuristics/heur_local-search.js';
import { solvePart } from '../heuristics/heur_neighbourhood.js';
import { regrowRounded } from '../heuristics/heur_regrow.js';
import { reheatAll, reheatPart } from '../heuristics/heur_reheat.js';
import { offerRounded } from '../heuristics/heur_rounding.js';
import { plungeNowAndThen } from '../heuristics/heur_plunge.js';
import { swapFromRounded } from '../heuristics/heur_swap.js';
import { offerTopLevels } from '../heuristics/heur_top-levels.js';
import { offerWhole } from '../heuristics/heur_whole-level.js';
import type { Move, RootHeuristic } from '../heuristics/heuristic.js';
import type { Node, Strategy } from '../loop/plugin.js';
import { disputedUnits, doubtfulUnits, looseUnits, patches, targetUnits } from '../moves/neighbourhoods.js';
import { propagateBudget } from '../propagators/prop_budget.js';
import { propagateCount } from '../propagators/prop_count.js';
import { propagateDemands } from '../propagators/prop_demands.js';
import { propagateDiversity } from '../propagators/prop_diversity.js';
import { propagateReach } from '../propagators/prop_reach.js';
import { propagateRules } from '../propagators/prop_rules.js';
import { relaxByAscent } from '../relaxations/relax_ascent.js';
import { relaxByCorridors } from '../relaxations/relax_corridors.js';
import { relaxByPrimalDual } from '../relaxations/relax_primal-dual.js';
import { relaxByShares } from '../relaxations/relax_shares.js';
import { relaxBySimplex, suitsSimplex } from '../relaxations/relax_simplex.js';
import { relaxBySubgradient } from '../relaxations/relax_subgradient.js';
import { relaxByWarmSimplex } from '../relaxations/relax_warm-simplex.js';
import { separateKnapsacks } from '../separators/sepa_knapsack.js';
import { separateByRounding } from '../separators/sepa_rounding.js';
import { separateRules } from '../separators/sepa_rules.js';

// Every propagator, relaxation, separator, heuristic and branching rule is registered here, and nowhere else.

export const PROPAGATORS = [
  propagateBudget,
  propagateCount,
  propagateDiversity,
  propagateDemands,
  propagateRules,
  propagateReach,
];

/** Run each time that the root has shrunk. */
export const ROOT_HEURISTICS: readonly RootHeuristic[] = [diveAndSearch, searchFromBest];

/** Take turns at making a selection that meets targets cheaper. */
export const targetMoves = (hasBorders: boolean): Move[] => [
  annealAfresh,
  reheatAll,
  ...(hasBorders ? [patches, disputedUnits] : [doubtfulUnits]).map(reheatPart),
  ...[doubtfulUnits, targetUnits, ...(hasBorders ? [looseUnits, patches] : [])].map((part) =>
    solvePart(part, plainBranching),
  ),
];

/** For problems that are mostly about diversity. */
export const diversityBranching = (): Strategy => ({
  propagators: PROPAGATORS,
  relaxations: [relaxBySimplex, relaxBySubgradient],
  separators: [separateKnapsacks, separateRules],
  heuristics: [offerRounded, plungeNowAndThen],
  branchingRules: [branchOnCount(40), branchByTrials, branchOnLikeliest],
  // Cuts pay at the root, and in small nodes, where ties blind branching. In between, a branch gains more for its time.
  wantsCuts: ({ depth, rest }, gains) =>
    gains.length < 4 && (depth === 0 || rest.units.length <= 80) && suitsSimplex(rest, false),
  reducesAt: 0.2,
});

/** For a diversity that takes several units to earn. */
export const coverageBranching = (): Strategy => ({
  propagators: PROPAGATORS,
  relaxations: [relaxByAscent],
  separators: [separateRules],
  heuristics: [offerTopLevels],
  branchingRules: [branchOnCount(200), branchOnSteepest, branchOnLikeliest],
  wantsCuts: ({ depth }, gains) => depth === 0 && gains.length < 4,
  reducesAt: 0.3,
  bestFirst: true,
});

/** For the lowest share of several trees. */
export const shareBranching = (): Strategy => ({
  propagators: PROPAGATORS,
  relaxations: [relaxByShares],
  separators: [separateKnapsacks, separateRules],
  heuristics: [swapFromRounded()],
  branchingRules: [resumeUnfinished, branchOnCount(40), branchOnClade(), branchOnLikeliest],
  wantsCuts: ({ depth, rest }, gains) => gains.length < 4 && (depth === 0 || rest.units.length <= 80),
  reducesAt: 0.3,
});

/** For selections that must form one piece, or few. */
export const corridorBranching = (): Strategy => ({
  propagators: PROPAGATORS,
  relaxations: [relaxByCorridors],
  separators: [separateRules],
  heuristics: [regrowRounded],
  branchingRules: [resumeUnfinished, branchOnRoot, branchOnStake, branchOnLikeliest],
  wantsCuts: (_, gains) => gains.length < 4,
  reducesAt: 0.2,
});

/** For meeting targets at least cost. `patience` is how many rounds of cuts in a row may gain little. */
export const targetBranching = (patience: (node: Node) => number, attemptWork = 20_000_000): Strategy => ({
  propagators: PROPAGATORS,
  relaxations: [relaxBySimplex, relaxByPrimalDual],
  separators: [separateByRounding],
  heuristics: [offerWhole],
  branchingRules: [attemptBy(plainBranching, attemptWork), branchOnUnusual, branchOnLikeliest],
  wantsCuts: (node, gains) =>
    gains.length < 200 && gains.length - 1 - gains.findLastIndex((gain) => gain > 0.03) < patience(node),
  reducesAt: 1 / 30,
});

/** For small parts of such a problem: very many nodes, each as cheap as can be. */
export const plainBranching = (): Strategy => ({
  propagators: [],
  relaxations: [relaxByWarmSimplex()],
  separators: [],
  heuristics: [offerWhole],
  branchingRules: [branchByPseudoCosts, branchOnLikeliest],
});
