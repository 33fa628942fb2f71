export { findOptimum, type SearchOptions, type SearchResult } from './plain/find-optimum.js';
