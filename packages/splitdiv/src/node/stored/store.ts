import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { documentText } from '../../documents/json.js';
import { VERSION } from '../../documents/version.js';
import type { Doubt } from '../../runs/memory.js';
import { checkFormatVersion } from '../files/read-document.js';
import { makeFolder, writeOutput } from '../files/write.js';
import { FIRST_RELEASE } from './keys-0.1.js';
import { sha256 } from './keys.js';

const FORMAT = 'splitdiv-point';
const FORMAT_VERSION = 1;
const UNFINISHED = '.interrupted';

export interface Stored<Answer> {
  readonly answer: Answer;
  /** The release that solved it. */
  readonly version: string;
  /** Set when it takes the place of an answer in doubt. */
  readonly replaces?: Doubt;
}

/** Answers kept on disk, one file each, so that any number of processes can share the folder without locks. */
export class Store {
  private readonly folder: string;

  constructor(outDir: string) {
    this.folder = join(outDir, 'points');
  }

  /** The finished answer under `key`. A damaged file counts as none, and is replaced when the point is solved again. */
  async read<Answer>(key: string): Promise<Stored<Answer> | undefined> {
    const path = join(this.folder, `${key}.json`);
    const stored = await readFile(path, 'utf8')
      .then((text) => JSON.parse(text) as Record<string, unknown> | null)
      .catch(() => null);
    if (stored?.format !== FORMAT) return undefined;
    checkFormatVersion(stored.formatVersion, FORMAT_VERSION, { file: path });
    if (stored.key !== key || stored.sha256 !== sha256(stored.answer ?? null)) return undefined;
    const { answer, version = FIRST_RELEASE, replaces } = stored as Partial<Stored<Answer>>;
    return { answer: answer as Answer, version, replaces };
  }

  /** An unfinished answer is kept for people to look at, under a name that `read` never opens. */
  async write(key: string, answer: object, finished: boolean, replaces?: Doubt): Promise<void> {
    await makeFolder(this.folder);
    const text = documentText({
      format: FORMAT,
      formatVersion: FORMAT_VERSION,
      version: VERSION,
      replaces,
      key,
      sha256: sha256(answer),
      answer,
    });
    await writeOutput(join(this.folder, `${key}${finished ? '' : UNFINISHED}.json`), text, []);
    if (finished) await rm(join(this.folder, `${key}${UNFINISHED}.json`), { force: true });
  }
}
