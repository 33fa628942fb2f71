import { readdir, stat } from 'node:fs/promises';
import { dirname, isAbsolute, join, parse } from 'node:path';
import { InputError, quoted } from '@splitdiv/core/internal/util';
import type { InputLog } from '../files/input-log.js';
import type { Parameter, Parameters } from './parameters.js';

/** The parameter file itself, or the `input.dat` in a folder. */
export async function locateProject(project: string): Promise<string> {
  const status = await stat(project).catch(() => undefined);
  return status?.isDirectory() ? ((await findFile(project, 'input.dat')) ?? join(project, 'input.dat')) : project;
}

/** The tables of one project. They all come from one folder, so that two copies of a project are never mixed. */
export class ProjectFolder {
  private constructor(
    private readonly project: string,
    private readonly folder: string,
  ) {}

  /** INPUTDIR is often a path on another machine, so its last parts and the usual places are tried after it. */
  static async find(project: string, { folder, units }: Parameters, log: InputLog): Promise<ProjectFolder> {
    const stated = withSlashes(folder?.value ?? '.');
    const parts = stated.split('/').filter(Boolean).slice(-20);
    const candidates = [stated, ...parts.map((_, from) => parts.slice(from).join('/')), 'input', '.'];
    for (const candidate of candidates) {
      const name = withSlashes(units.value);
      const found = await findPath(dirname(project), candidate);
      if (found === undefined || !(await findFile(found, name))) continue;
      if (folder && candidate !== stated) {
        log.warnings.push(
          `${project}: INPUTDIR ${quoted(folder.value)} has no ${quoted(name)}, so ${found} was read instead.`,
        );
      }
      return new ProjectFolder(project, found);
    }
    const cause = `${quoted(units.value)} is neither in ${quoted(stated)} nor in "input" or beside this file.`;
    throw new InputError(`${cause} Correct INPUTDIR or PUNAME.`, { file: project, line: (folder ?? units).line });
  }

  pathIfAny({ value }: Parameter): Promise<string | undefined> {
    return findFile(this.folder, withSlashes(value));
  }

  async path(parameter: Parameter): Promise<string> {
    const path = await this.pathIfAny(parameter);
    if (path !== undefined) return path;
    const { key, value, line } = parameter;
    throw new InputError(`there is no file ${quoted(value)} in ${this.folder}. Correct ${key}.`, {
      file: this.project,
      line,
    });
  }
}

const withSlashes = (path: string): string => path.replaceAll('\\', '/');

async function findFile(folder: string, name: string): Promise<string | undefined> {
  const path = await findPath(folder, name);
  return path !== undefined && (await stat(path).catch(() => undefined))?.isFile() ? path : undefined;
}

/** Follows a path as Windows would, in any case, unless two entries differ only in case. */
async function findPath(from: string, path: string): Promise<string | undefined> {
  const { root } = parse(path);
  let at = isAbsolute(path) ? root : from;
  for (const part of path.slice(root.length).split('/').filter(Boolean)) {
    const exists = await stat(join(at, part)).catch(() => undefined);
    const names = exists ? [part] : await readdir(at).catch((): string[] => []);
    const matches = names.filter((name) => name.toLowerCase() === part.toLowerCase());
    if (matches.length !== 1) return undefined;
    at = join(at, matches[0]);
  }
  return at;
}
