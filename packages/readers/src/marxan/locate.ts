import { InputError, quoted } from '@splitdiv/core/internal/util';
import { dirname, join } from 'pathe';
import type { Files } from '../files/files.js';
import type { InputLog } from '../files/input-log.js';
import type { Parameter, Parameters } from './parameters.js';

/** The parameter file itself, or the `input.dat` in a folder. */
export async function locateProject(project: string, files: Files): Promise<string> {
  if ((await files.kindOf(project)) !== 'folder') return project;
  return (await findFile(project, 'input.dat', files)) ?? join(project, 'input.dat');
}

/** The tables of one project. They all come from one folder, so that two copies of a project are never mixed. */
export class ProjectFolder {
  private constructor(
    private readonly project: string,
    private readonly folder: string,
    private readonly files: Files,
  ) {}

  /** INPUTDIR is often a path on another machine, so its last parts and the usual places are tried after it. */
  static async find(project: string, { folder, units }: Parameters, log: InputLog): Promise<ProjectFolder> {
    const stated = withSlashes(folder?.value ?? '.');
    const parts = stated.split('/').filter(Boolean).slice(-20);
    const candidates = [stated, ...parts.map((_, from) => parts.slice(from).join('/')), 'input', '.'];
    for (const candidate of candidates) {
      const name = withSlashes(units.value);
      const found = await findPath(dirname(project), candidate, log.files);
      if (found === undefined || !(await findFile(found, name, log.files))) continue;
      if (folder && candidate !== stated) {
        log.warnings.push(
          `${project}: INPUTDIR ${quoted(folder.value)} has no ${quoted(name)}, so ${found} was read instead.`,
        );
      }
      return new ProjectFolder(project, found, log.files);
    }
    const cause = `${quoted(units.value)} is neither in ${quoted(stated)} nor in "input" or beside this file.`;
    throw new InputError(`${cause} Correct INPUTDIR or PUNAME.`, { file: project, line: (folder ?? units).line });
  }

  pathIfAny({ value }: Parameter): Promise<string | undefined> {
    return findFile(this.folder, withSlashes(value), this.files);
  }

  async path(parameter: Parameter): Promise<string> {
    const path = await this.pathIfAny(parameter);
    if (path !== undefined) return path;
    const { key, value, line } = parameter;
    const cause = `there is no file ${quoted(value)} in ${this.folder}. Correct ${key}.`;
    throw new InputError(cause, { file: this.project, line });
  }
}

const withSlashes = (path: string): string => path.replaceAll('\\', '/');

async function findFile(folder: string, name: string, files: Files): Promise<string | undefined> {
  const path = await findPath(folder, name, files);
  return path !== undefined && (await files.kindOf(path)) === 'file' ? path : undefined;
}

/** `//server/share/`, `C:/` or `/`. */
const ROOT = /^(\/\/[^/]+\/[^/]+\/?|([a-z]:)?\/)/i;

/** Follows a path as Windows would, in any case, unless two entries differ only in case. */
async function findPath(from: string, path: string, files: Files): Promise<string | undefined> {
  let at = ROOT.exec(path)?.[0] ?? from;
  for (const part of path.replace(ROOT, '').split('/').filter(Boolean)) {
    const names = (await files.kindOf(join(at, part))) ? [part] : await files.list(at);
    const matches = names.filter((name) => name.toLowerCase() === part.toLowerCase());
    if (matches.length !== 1) return undefined;
    at = join(at, matches[0]);
  }
  return at;
}
