/** A variable of the environment that sbatch puts before one of a script's `#SBATCH` lines. */
export interface Rival {
  readonly variable: string;
  /** Such as `--time=30`. */
  readonly setting: string;
  /** The value with which the variable does no harm. Empty when there is none. */
  readonly harmless: string;
}

/** The options whose variables are not simply their names in capitals. Each has its own first. */
const VARIABLES: ReadonlyMap<string, readonly string[]> = new Map([
  ['time', ['TIMELIMIT']],
  ['array', ['ARRAY_INX']],
  ['mem', ['MEM_PER_NODE', 'MEM_PER_CPU', 'MEM_PER_GPU']],
  ['mem-per-cpu', ['MEM_PER_CPU', 'MEM_PER_NODE', 'MEM_PER_GPU']],
  ['mem-per-gpu', ['MEM_PER_GPU', 'MEM_PER_NODE', 'MEM_PER_CPU']],
  ['requeue', ['REQUEUE', 'NO_REQUEUE']],
  ['no-requeue', ['NO_REQUEUE', 'REQUEUE']],
  ['bb', ['BURST_BUFFER']],
  ['cpu-freq', ['CPU_FREQ_REQ']],
  ['switches', ['REQ_SWITCH']],
  ['ntasks', []],
  ['cpus-per-task', []],
  // sbatch itself sets this one's variable for the job.
  ['mem-bind', []],
]);

/** The variables that would replace these settings. Of an option that is given twice, the last counts. */
export function rivalsOf(settings: readonly string[]): Rival[] {
  const byName = new Map(settings.map((setting) => [setting.slice(2).split('=')[0], setting]));
  return [...byName].flatMap(([name, setting]) =>
    (VARIABLES.get(name) ?? [name.toUpperCase().replaceAll('-', '_')]).map((ending, at) => ({
      variable: `SBATCH_${ending}`,
      setting,
      harmless: at === 0 ? setting.slice(name.length + 3) : '',
    })),
  );
}
