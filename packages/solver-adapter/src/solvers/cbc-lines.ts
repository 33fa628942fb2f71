/** What one line of CBC's log says. Numbers stay as printed, with at least `digits` significant digits. */
export interface CbcLine {
  readonly digits: number;
  readonly objective?: string;
  readonly bound?: string;
  /** The distance from the objective to the bound, when that ended the search. */
  readonly gap?: string;
  /** Branch and bound has ended. */
  readonly searched?: boolean;
  /** An ending in a log that would have told of a stop on the gap. */
  readonly tellsOfGap?: boolean;
}

type Pattern = readonly [RegExp, Omit<CbcLine, 'objective' | 'bound' | 'gap'>];

/** The releases print a sentence for each event, after a code such as Cbc0012I. */
const SENTENCES: readonly Pattern[] = [
  [/^Continuous objective value is (?<bound>\S+)/, { digits: 6 }],
  [/^Integer solution of (?<objective>\S+)/, { digits: 8 }],
  [/^At root node.* to (?<bound>\S+) in/, { digits: 8 }],
  [/^(?:After )?\d+ nodes.* on tree, .*possible (?<bound>\S+)/, { digits: 8 }],
  [/^Exiting as integer gap of (?<gap>\S+)/, { digits: 8 }],
  [/^Partial search.*best possible (?<bound>[^\s)]+)/, { digits: 8, searched: true }],
  [/^Search completed/, { digits: 8, searched: true, tellsOfGap: true }],
  [/^The LP relaxation is infeasible or too expensive/, { digits: 8, tellsOfGap: true }],
];

/**
 * The development branch ends each phase with a line after a tick, in UTF-8 or ASCII. It says "Optimal" after a stop
 * on the gap too, and then repeats the objective as the bound, so that bound is not read.
 */
const PHASE_ENDS: readonly Pattern[] = [
  [/^[✔+] Cut generation complete.* (?:→|->) (?<bound>\S+) in/, { digits: 6 }],
  [/^[✔+] Optimal.* Obj: (?<objective>\S+) +Bound:/, { digits: 6, searched: true }],
  [/^[✔+] Stopped.* (?:BestSol: (?<objective>\S+)|solution) +Bound: (?<bound>\S+)/, { digits: 6, searched: true }],
];

const TABLE_HEADER = /^ *Nodes +OnTree +Depth +BestSol +Method +BestBound +Gap%/;

/** The rows of its table of branch and bound. A star marks a new solution, whose row has no fresh bound. */
const TABLE_ROWS: readonly Pattern[] = [
  [/^ *[★*] *(?:-?\d+ +){3}(?<objective>\S+) .* (?:\S+%|[—-]) +\S+$/, { digits: 6 }],
  [/^ *(?:-?\d+ +){3}(?<objective>\S+) +(?<bound>\S+) +(?:\S+%|[—-]) +\S+$/, { digits: 6 }],
];

/** Returns a reader for the lines of one log, in either style. */
export function cbcLineReader(): (line: string) => CbcLine | undefined {
  let patterns = [...SENTENCES, ...PHASE_ENDS];
  return (line) => {
    const text = line.replace(/^Cbc\d{4}I /, '').replace(/[│|]/g, ' ');
    if (TABLE_HEADER.test(text)) patterns = [...SENTENCES, ...PHASE_ENDS, ...TABLE_ROWS];
    for (const [pattern, meaning] of patterns) {
      const found = pattern.exec(text);
      if (found) return { ...meaning, ...found.groups };
    }
    return undefined;
  };
}
