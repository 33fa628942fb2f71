import { quoted } from '../util/words.js';
import { readBlock, readSettings, readTitle, readTokens, titleKey } from './nexus-commands.js';
import type { Scanner } from './scanner.js';

/** The TAXA blocks so far. A block refers to the latest, unless it links to another by title. */
export class TaxaBlocks {
  current?: readonly string[];
  private readonly byTitle = new Map<string, readonly string[]>();

  constructor(private readonly scanner: Scanner) {}

  read(): void {
    const { scanner } = this;
    let title = '';
    let stated: string | undefined;
    let labels: string[] = [];
    readBlock(scanner, {
      title: () => void (title = readTitle(scanner)),
      dimensions: () => void (stated = readSettings(scanner).get('ntax')),
      taxlabels: () => void (labels = readTokens(scanner)),
    });
    if (labels.length === 0) return;
    if (stated !== undefined && Number(stated) !== labels.length) {
      scanner.fail(`the TAXA block states ntax=${stated} but lists ${labels.length}. Quote names that hold spaces.`);
    }
    const seen = new Set<string>();
    const repeated = labels.find((label) => seen.size === seen.add(label).size);
    if (repeated !== undefined) scanner.fail(`the TAXA block lists ${quoted(repeated)} twice. Rename one of them.`);
    this.byTitle.set(titleKey(title), (this.current = labels));
  }

  titled(title: string): readonly string[] | undefined {
    return this.byTitle.get(titleKey(title));
  }

  /** Reads a block that refers to `taxa`. A LINK in it does not outlast it. */
  within(taxa: readonly string[] | undefined, read: () => void): void {
    const latest = this.current;
    this.current = taxa;
    read();
    this.current = latest;
  }

  readonly readLink = (): void => {
    const title = readSettings(this.scanner).get('taxa');
    if (!title) return;
    if (!this.titled(title) && this.byTitle.size > 1) {
      this.scanner.fail(`no TAXA block before this LINK has the title ${quoted(title)}. Correct the title.`);
    }
    this.current = this.titled(title) ?? this.current;
  };
}
