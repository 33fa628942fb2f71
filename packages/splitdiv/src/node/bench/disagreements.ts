import { configurationOf, type BenchRow, type BenchRun } from './rows.js';

/** Objectives closer than this share are equal, as they are when a solver's proof is accepted. */
const TOLERANCE = 1e-7;

/** What someone says about a problem. */
interface Claim extends Pick<BenchRun, 'status' | 'objective' | 'bound'> {
  readonly by: string;
}

/** Why `doubted` is wrong, if `witness` has a selection that it rules out. */
function contradiction(doubted: Claim, witness: Claim, sign: number, tolerance: number): string | undefined {
  const { status, by } = doubted;
  if (witness.objective === null) return undefined;
  const found = `${witness.by} ${witness.status === 'optimal' ? 'proves' : 'has a selection of'} ${witness.objective}`;
  if (status === 'infeasible') return `${by} proves that there is no selection, but ${found}`;
  const limit = status === 'optimal' ? doubted.objective : doubted.bound;
  if (limit === null || sign * (witness.objective - limit) <= tolerance * Math.abs(limit)) return undefined;
  return `${by} proves ${status === 'optimal' ? 'an optimum' : 'a bound'} of ${limit}, but ${found}`;
}

/** A sentence for each claim about one problem that another contradicts. */
function contradictions(claims: readonly Claim[], minimising: boolean, tolerance = TOLERANCE): string[] {
  const found = claims.flatMap((doubted) => {
    const reasons = claims.map((witness) => contradiction(doubted, witness, minimising ? -1 : 1, tolerance));
    return reasons.find(Boolean) ?? [];
  });
  return [...new Set(found)];
}

export interface Comparing {
  /** Optima that are known from elsewhere, by problem. */
  readonly known?: ReadonlyMap<string, number>;
  readonly tolerance?: number;
}

/** Checks every run, repeats too, against every other run of its problem. */
export function disagreementsIn(rows: readonly BenchRow[], { known, tolerance }: Comparing = {}): string[] {
  return [...new Set(rows.map(({ problem }) => problem))].flatMap((problem) => {
    const runs = rows
      .filter((row) => row.problem === problem)
      .flatMap((row) => row.runs.map((run) => ({ ...run, by: configurationOf(row) })));
    const optimum = known?.get(problem);
    const reference: Claim[] =
      optimum === undefined ? [] : [{ by: 'the known answer', status: 'optimal', objective: optimum, bound: optimum }];
    const minimising = runs.some(({ goal }) => goal === 'least-cost');
    return contradictions([...runs, ...reference], minimising, tolerance).map((reason) => `${problem}: ${reason}.`);
  });
}
