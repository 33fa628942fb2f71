import { LEAST_RESOLVED, sharesKept, smallestSelection, type Selection } from '@splitdiv/core/internal/problem';
import type { SearchState } from '@splitdiv/search/internal/state';

/** Which trees a worst-case model holds. Few set the optimum, so each joins only once a selection does badly on it. */
export class WorstCase {
  readonly systems: number[];
  /**
   * Rows overstate a share by its lightest branches, and the selections that this leaves tied can be countless. An
   * objective loses no branch, so a tie is settled by maximising the share of the tree that decides it.
   */
  decisive?: number;

  constructor(
    private readonly state: SearchState,
    lazy: boolean,
  ) {
    const first = state.best?.selection ?? smallestSelection(state.fixed);
    this.systems = lazy ? [this.worstFor(first)] : [...sharesKept(state.problem, first).keys()];
  }

  /** Changes the model, which gave this selection and no proof. Returns whether asking again can now get further. */
  sharpen(selection: Selection): boolean {
    const worst = this.worstFor(selection);
    if (!this.systems.includes(worst)) {
      this.systems.push(worst);
      return true;
    }
    if ((this.state.best?.objective ?? 0) < LEAST_RESOLVED) return false;
    const isFirst = this.decisive === undefined;
    this.decisive = worst;
    return isFirst;
  }

  private worstFor(selection: Selection): number {
    const shares = sharesKept(this.state.problem, selection);
    return shares.reduce((lowest, share, system) => (share < shares[lowest] ? system : lowest), 0);
  }
}
