import { availableCores, findSolver, listSolvers, type SolverListing } from '@splitdiv/solver-adapter';

export interface SolverSurvey {
  readonly formatVersion: 1;
  /** What `auto` chooses. Null if a solver's path in the environment is wrong, which its listing explains. */
  readonly auto: string | null;
  readonly cores: number;
  readonly solvers: readonly SolverListing[];
}

export async function surveySolvers(): Promise<SolverSurvey> {
  const auto = await findSolver().catch(() => undefined);
  return { formatVersion: 1, auto: auto?.name ?? null, cores: availableCores(), solvers: await listSolvers() };
}
