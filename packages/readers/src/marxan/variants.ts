import { InputError, type Place } from '@splitdiv/core/internal/util';
import { words } from '../options/flags.js';

/** The files of Marxan with Zones. Any one of them makes the costs, targets or locks depend on zones. */
export const ZONES_KEYS = words(
  'ZONESNAME COSTSNAME ZONECOSTNAME ZONEBOUNDCOSTNAME ZONECONNECTIONCOSTNAME ZONECONTRIBNAME ZONECONTRIB2NAME ' +
    'ZONECONTRIB3NAME ZONETARGETNAME ZONETARGET2NAME PULOCKNAME PUZONENAME',
);

/**
 * The error for a setting that asks for something other than a least-cost cover of the targets.
 * It does not advise removing the setting: what is left would be solved, and its optimum is not the project's.
 */
export function unsupported(setting: string, what: string, place: Place): InputError {
  const cause = `${setting} changes the problem, and ${what} not supported.`;
  return new InputError(`${cause} Solve this project with the program that it was made for.`, place);
}
