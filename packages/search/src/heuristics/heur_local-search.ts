import { searchLocally } from '../moves/local-search.js';
import type { RootHeuristic } from './heuristic.js';

/** Drop-and-refill search from the best selection so far. */
export const searchFromBest: RootHeuristic = ({ state, rest, local }) => searchLocally(state, rest, local);
