/**
 * How many random cases to try: what the environment `variable` says, or else `full` with SPLITDIV_TEST_FULL=1, as in CI,
 * and a third of that without.
 */
export function rounds(full: number, variable = 'SPLITDIV_TEST_SEEDS'): number {
  return Number(process.env[variable] ?? (process.env.SPLITDIV_TEST_FULL === '1' ? full : Math.ceil(full / 3)));
}
