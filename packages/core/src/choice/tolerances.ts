/** A limit is met when it is missed by no more than this share, which allows for rounding in a sum and nothing else. */
export const ROUNDING = 1e-12;

/** A diet share counts as reached within this much, since shares are rescaled from rounded data. */
export const SHARE_ROUNDING = 1e-9;

/** `optimal` means that no selection is better by more than this share of the objective. */
export const OPTIMALITY = 1e-9;

/** A solver's errors follow its largest coefficient, so its proof of an optimum below this share of that is in doubt. */
export const LEAST_RESOLVED = 1e-3;
