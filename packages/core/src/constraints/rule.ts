import type { Selection } from '../choice/choice.js';
import type { Fixing } from '../choice/fixing.js';
import type { UnitRow } from '../choice/unit-row.js';
import type { Draft } from '../draft/draft.js';

/** What a constraint means for one problem. `violations` defines it; the rest only help to solve. */
export interface Rule {
  /** Each way in which a selection breaks the constraint, in words. */
  violations(selection: Selection): string[];
  /** Rows that every valid selection meets. With `complete`, they admit no other. */
  rows(): UnitRow[];
  /** Adds the columns and rows that `rows` cannot express. */
  complete?(draft: Draft): void;
  /** Marks the units that can still matter to what `complete` adds. Default: all. */
  beyondRows?(fixed: Fixing): Uint8Array;
  /** Further rows that every valid selection meets and that these fractional levels of the units may not. */
  separate?(levels: Float64Array): UnitRow[];
  /** Fixes units as every valid selection with at most `room` more units must have them; false if there is none. */
  narrow?(fixed: Fixing, room: number): boolean;
  /** Why no selection among the available units can be valid, where that is plain. */
  explain?(available: Selection): string[];
}

/** For `separate`: levels above which to take a unit as chosen, in turn. */
export const SUPPORT_LEVELS = [1e-6, 0.3];
