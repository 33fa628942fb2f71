import { availableCores, findSolver, listSolvers } from '@splitdiv/solver-adapter';

/** `auto` is what that name chooses: null if a solver's path in the environment is wrong, as its listing explains. */
export async function surveySolvers() {
  const auto = await findSolver().catch(() => undefined);
  return { formatVersion: 1, auto: auto?.name ?? null, cores: availableCores(), solvers: await listSolvers() };
}
