import type { Section } from '../harness/section.js';
import { app } from './app.js';
import { continents } from './continents.js';
import { limits } from './limits.js';
import { marxan } from './marxan.js';
import { measures } from './measures.js';
import { overlays } from './overlays.js';
import { pda } from './pda.js';
import { plain } from './plain.js';
import { scale } from './scale.js';
import { solvers } from './solvers.js';
import { startUp } from './start-up.js';
import { targets } from './targets.js';
import { threads } from './threads.js';
import { wasm } from './wasm.js';

export const SECTIONS: readonly Section[] = [
  startUp,
  pda,
  plain,
  wasm,
  continents,
  threads,
  solvers,
  limits,
  marxan,
  targets,
  measures,
  scale,
  overlays,
  app,
];
