import { quoted } from '../util/words.js';
import type { Remarks } from './newick.js';
import { readBlock, readTitle, titleKey } from './nexus-commands.js';
import type { TaxaBlocks } from './nexus-taxa.js';
import type { Scanner } from './scanner.js';

interface Step {
  readonly kind: string;
  readonly title: string;
  readonly start: number;
  readonly taxa?: readonly string[];
}

const isInput = ({ title }: Step): boolean => /^input\b/.test(titleKey(title));

/**
 * A document of SplitsTree 5 or 6 has a block for each step of an analysis: the input, a working copy without the
 * taxa that were switched off, and what was computed from that. They are versions of the same data, so one is read.
 */
export class Workflow {
  private readonly steps: Step[] = [];

  constructor(
    private readonly scanner: Scanner,
    private readonly taxa: TaxaBlocks,
  ) {}

  /** Passes over a block, and keeps its place. */
  defer(kind: string): void {
    const { scanner } = this;
    const start = scanner.at;
    let title = '';
    readBlock(scanner, { title: () => void (title = readTitle(scanner)) });
    this.steps.push({ kind, title, start, taxa: this.taxa.current });
  }

  /** Calls `read` on the first block of this kind after the input, if there is any. */
  readOne(kind: string, read: () => void, { notes, warnings }: Remarks): void {
    const steps = this.steps.filter((step) => step.kind === kind);
    const chosen = steps.find((step) => !isInput(step)) ?? steps.at(0);
    if (!chosen) return;
    const inputTaxa = this.taxa.titled('Input Taxa');
    this.scanner.at = chosen.start;
    this.taxa.within((isInput(chosen) && inputTaxa) || chosen.taxa, read);

    const switchedOff = (inputTaxa?.length ?? 0) - (chosen.taxa?.length ?? Infinity);
    if (switchedOff > 0 && !isInput(chosen) && kind !== 'sets') {
      notes.push(
        `${quoted(chosen.title)} lacks ${switchedOff} of the input taxa, which were switched off in SplitsTree.`,
      );
    }
    const others = steps.filter((step) => step !== chosen);
    if (others.length === 0) return;
    const titles = others.map(({ title }) => quoted(title)).join(', ');
    const choice = `read the ${kind.toUpperCase()} block ${quoted(chosen.title)}, and not ${titles}.`;
    if (others.every(isInput)) notes.push(choice);
    else warnings.push(`${choice} To use another, export it from SplitsTree to a file of its own.`);
  }
}
