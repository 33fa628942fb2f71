import type { SolverProgress } from '../contract/solver.js';
import { cbcLineReader } from './cbc-lines.js';
import { lowestPrintedAs } from './logged.js';

/** CBC prints 1e50, or a dash, for "no solution". */
const isValue = (text: string | undefined): text is string => Math.abs(Number(text)) < 1e49;

const highestPrintedAs = (text: string, digits: number): number => -lowestPrintedAs(`${-text}`, digits);

/** Follows CBC's log, the only place where it gives a bound. */
export class CbcLog {
  /** Whether the search ended on the gap. CBC does not always say so in its solution. */
  stoppedOnGap = false;
  /** Whether a stop on the gap would have shown. The development branch does not log one. */
  tellsOfGap = false;
  /** Whether the search got as far as branch and bound. */
  searched = false;
  /** Whether its closing summary names anything but a proof or a stop on the gap. */
  gaveUp = false;
  /** Of its best solution, rounded down and rounded up. */
  objective = Infinity;
  objectiveAtMost = Infinity;
  private highest = -Infinity;
  private readonly parse = cbcLineReader();

  constructor(private readonly report: (progress: SolverProgress) => void) {}

  /** CBC's bounds hold only for solutions better than its own. */
  get bound(): number {
    return Math.min(this.highest, this.objective);
  }

  read(line: string): void {
    const said = this.parse(line);
    if (!said) return this.readSummary(line);
    const { objective, bound, gap, digits, searched = false, tellsOfGap = false } = said;
    this.searched ||= searched;
    this.tellsOfGap ||= tellsOfGap;
    this.stoppedOnGap ||= gap !== undefined;
    if (isValue(objective)) {
      this.objective = Math.min(this.objective, lowestPrintedAs(objective, digits));
      this.objectiveAtMost = Math.min(this.objectiveAtMost, highestPrintedAs(objective, digits));
    }
    if (isValue(bound)) this.raise(lowestPrintedAs(bound, digits));
    if (isValue(gap) && this.objective < Infinity) this.raise(this.objective - highestPrintedAs(gap, digits));
    if ([objective, bound, gap].some(isValue)) this.report({ objective: this.objective, bound: this.bound });
  }

  private readSummary(line: string): void {
    const result = /^Result - (.*)/.exec(line)?.[1];
    if (result) this.gaveUp = !/^Optimal solution found|infeasible|unbounded/.test(result);
    if (result?.includes('gap')) this.stoppedOnGap = true;
    const bound = /^Lower bound: +(\S+)/.exec(line)?.[1];
    if (this.tellsOfGap || !isValue(bound)) return;
    // Builds print it either with three decimals or with significant digits.
    this.raise(Math.min(lowestPrintedAs(bound, 6), /\.\d{3}$/.test(bound) ? Number(bound) - 1e-3 : Infinity));
  }

  private raise(bound: number): void {
    this.highest = Math.max(this.highest, bound);
  }
}
