import type { Dataset } from '@splitdiv/readers/internal/datasets';
import type { Plan } from '../../plan/plan.js';
import { keyedFiles, keyedSettings, sha256 } from './keys.js';

/** The release that put its version into keys, and not into the points. */
export const FIRST_RELEASE = '0.1.0';

/** Its options, in the order in which it hashed them. */
const ORDER = `partnerShare requireGroup connected worstCase tree rooted outgroup burnIn unitLengths alignment
  taxonWeights occurrences threshold minAmount minAmounts costs areaTable boundary geometry grid include exclude foodWeb
  diets outsideFood outsideFoods mutualism groups requireTaxa solver timeLimit gap threads presolve builtInSearch
  alternatives within differBy allOptima irreplaceability areaDiversity robustness randomSets seed pressure ratio
  blmTradeOff nested rename strict encoding decimal sheet areaColumn taxonColumn amountColumn costColumn groupColumn
  predatorColumn preyColumn weightColumn idProperty occurrenceRows webRows project selection`.split(/\s+/);

/** The mask beside a raster, which it never opened. */
const UNREAD = /\.msk$/i;

/** The fingerprint that 0.1.0 gave the same request. */
export function firstFingerprint(dataset: Dataset, plan: Plan): string {
  const settings = keyedSettings(dataset, plan).sort(([a], [b]) => ORDER.indexOf(a) - ORDER.indexOf(b));
  const files = keyedFiles(dataset.inputs.filter(({ name }) => !UNREAD.test(name)));
  return sha256([FIRST_RELEASE, dataset.kind, settings, files]);
}
