import { randomUUID } from 'node:crypto';
import { link, readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { objectiveOf, type Problem, type Selection } from '@splitdiv/core/internal/problem';
import { upTo } from '@splitdiv/core/internal/util';
import { isSettled, type Ledger, type Standing } from '../../solve/standing.js';
import { makeFolder, writeOutput } from '../files/write.js';
import { readSolve, solveText, type Limits, type Lineage, type SolveFile } from './solve-file.js';

const WHOLE = 'whole.json';
const BEST = 'best.json';
const splitName = (generation: number): string => `split-${generation}.json`;
const shareName = (generation: number, index: number): string => `split-${generation}-share-${index + 1}.json`;

/** Parts that were dealt out to tasks, and how far each task has come. */
export interface Split {
  readonly generation: number;
  readonly checksum: string;
  readonly shares: readonly Standing[];
}

export interface Found {
  /** Of the whole problem. */
  readonly standing?: Standing;
  /** Set when the standing is that of a split. */
  readonly split?: Split;
  /** The number of the last split, sound or damaged; 0 before the first. */
  readonly generation: number;
  /** Selections worth trying. They need not be valid. */
  readonly starts: readonly Selection[];
}

/**
 * The records of one solve. Each file is replaced whole and is true by itself, or a share together with its split, so
 * processes need no locks, and a file that is lost or overwritten costs only its own work.
 */
export class SolveFolder {
  constructor(
    private readonly path: string,
    private readonly problem: Problem,
    private readonly limits: Limits,
  ) {}

  /** A proof if there is one, and otherwise the latest work. */
  async read(): Promise<Found> {
    const names = await readdir(this.path).catch((): string[] => []);
    const numbers = names.flatMap((name) => /^split-(\d+)\.json$/.exec(name)?.slice(1).map(Number) ?? []);
    const [whole, best] = await Promise.all([WHOLE, BEST].map((name) => this.file(name)));
    const generation = Math.max(0, ...numbers);
    const starts = [whole, best].flatMap((file) => (file?.selection ? [file.selection] : []));
    let last: Pick<Found, 'standing' | 'split'> | undefined;
    for (const number of numbers.sort((a, b) => b - a)) last ??= await this.split(number);
    const isLater = (whole?.generation ?? 0) >= (last?.split?.generation ?? 0) || whole?.standing?.parts.length === 0;
    // Any other record that was copied to this name would pass for the whole problem.
    const isWhole = whole?.generation !== undefined && whole.shares === undefined;
    const useWhole = isWhole && whole.standing && isLater && last?.standing?.parts.length !== 0;
    return { ...(useWhole ? { standing: whole.standing } : last), generation, starts };
  }

  /** For a solve in one process. One that is over before its first save leaves no file, unless `isWanted`. */
  wholeLedger({ standing: earlier, generation, starts }: Found, isWanted: boolean): Ledger {
    let hasFile = earlier !== undefined;
    return {
      earlier,
      starts,
      save: async (standing, isLast) => {
        hasFile ||= !isLast || standing.reached !== undefined || (isWanted && isSettled(standing));
        if (hasFile) await this.write(WHOLE, standing, { generation });
        return undefined;
      },
    };
  }

  /** For one share of a split, counted from 0. The tasks pass their best selection on through one more file. */
  shareLedger({ standing, starts }: Found, { generation, checksum, shares }: Split, index: number): Ledger {
    return {
      earlier: { ...shares[index], best: standing?.best },
      starts,
      isShare: true,
      save: async (own) => {
        await this.write(shareName(generation, index), own, { share: `${checksum}/${index + 1}` });
        const theirs = (await this.file(BEST))?.standing?.best;
        if (!own.best || this.better(theirs, own.best) === theirs) return theirs;
        // It has no parts to give, and `read` takes only its selection.
        await this.write(BEST, { best: own.best, parts: [], solver: own.solver }, {});
        return undefined;
      },
    };
  }

  /** Deals the parts into shares, unless another task has made the split of this number first. */
  async publish(standing: Standing, generation: number, shares: number): Promise<void> {
    const name = `.split-${randomUUID()}.tmp`;
    const [draft, path] = [join(this.path, name), join(this.path, splitName(generation))];
    await this.write(name, standing, { generation, shares });
    // Some disks have no links. A split that is replaced there loses its shares, since they name its checksum.
    await link(draft, path).catch(({ code }: NodeJS.ErrnoException) =>
      code === 'EEXIST' ? undefined : rename(draft, path),
    );
    await rm(draft, { force: true });
  }

  private async split(generation: number): Promise<Pick<Found, 'standing' | 'split'> | undefined> {
    const { standing: dealt, shares: count, checksum } = (await this.file(splitName(generation))) ?? {};
    if (!dealt || !count || !checksum) return undefined;
    const shares: Standing[] = [];
    for (const index of upTo(count)) {
      const file = await this.file(shareName(generation, index));
      const saved = file?.share === `${checksum}/${index + 1}` ? file.standing : undefined;
      shares.push(saved ?? { ...dealt, parts: dealt.parts.filter((_, part) => part % count === index) });
    }
    const open = shares.filter(({ parts }) => parts.length > 0);
    const standing: Standing = {
      best: shares.reduce((best, share) => this.better(best, share.best), dealt.best),
      parts: open.flatMap(({ parts }) => parts),
      solver: shares[0].solver,
      provedBy: shares.find(({ provedBy }) => provedBy)?.provedBy,
      reached: open.every(isSettled)
        ? (open.find(({ reached }) => reached !== 'gap') ?? open.at(0))?.reached
        : undefined,
    };
    return { standing, split: { generation, checksum, shares } };
  }

  /** Of two that are as good, the first. */
  private better(first?: Selection, second?: Selection): Selection | undefined {
    if (!first || !second || first === second) return first ?? second;
    const gain = objectiveOf(this.problem, second) - objectiveOf(this.problem, first);
    return (this.problem.goal.kind === 'least-cost' ? gain < 0 : gain > 0) ? second : first;
  }

  private file(name: string): Promise<SolveFile | undefined> {
    return readSolve(join(this.path, name), this.problem, this.limits);
  }

  private async write(name: string, standing: Standing, lineage: Lineage): Promise<void> {
    const text = solveText(this.problem, standing, { ...lineage, ...this.limits });
    await makeFolder(this.path);
    await writeOutput(join(this.path, name), text, []);
  }
}
