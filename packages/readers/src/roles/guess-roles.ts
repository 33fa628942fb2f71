import { counted, InputError } from '@splitdiv/core/internal/util';
import { basename, dirname, extname } from 'pathe';
import { MAP_ENDING } from '../files/file-kinds.js';
import type { Files } from '../files/files.js';
import { SIDE_FILE } from '../layers/sources.js';
import { roleByContent } from './by-content.js';
import { isNamedFor, roleOfMapNamed } from './by-name.js';

/** One input, which may be several files. */
export interface FileUse {
  /** What messages about it call it. */
  readonly name: string;
  /** The option that names it. Without one, it is not read. */
  readonly role?: string;
  /** The value of that option. */
  readonly paths: readonly string[];
  /** All that it consists of, such as the parts of a shapefile. */
  readonly files: readonly string[];
  /** Why it could not be read for a guess. */
  readonly fault?: string;
}

/** Vectors need more, since a plan often has two: its units and its ranges. */
const fewestOfTaxa = (path: string): number => (/\.(tiff?|asc)$/i.test(path) ? 2 : 3);

const stemOf = (path: string): string => path.replace(/(\.[^./]*)?(\.aux)?\.[^./]*$/i, '');

/** Maps of one format in one folder whose names suggest nothing else are taken for a map a taxon. */
function mapsOfTaxa(paths: readonly string[]): FileUse[] {
  const maps = paths.filter((path) => MAP_ENDING.test(path));
  const groups = new Map<string, string[]>();
  for (const path of maps.filter((one) => [undefined, 'occurrences'].includes(roleOfMapNamed(one)))) {
    const key = `${dirname(path)}/${extname(path).toLowerCase()}`;
    groups.set(key, [...(groups.get(key) ?? []), path]);
  }
  return [...groups.values()]
    .filter((files) => files.length >= fewestOfTaxa(files[0]))
    .map((files) => {
      const folder = dirname(files[0]);
      const isFolder = folder !== '.' && maps.filter((path) => dirname(path) === folder).length === files.length;
      const name = isFolder ? folder : `${files[0]} and ${counted(files.length - 1, 'other')}`;
      return { name, role: 'occurrences', paths: isFolder ? [folder] : files, files };
    });
}

const isMarxanTable = (path: string): boolean => /\.dat$/i.test(path) && !/^input.*\.dat$/i.test(basename(path));

/** Read without its project, such a table would lose its targets and locks, and so pose another problem. */
export const needsProject = ({ name, role }: FileUse): boolean =>
  !role && /^(pu|spec|puvsp\w*|bound\w*)\.dat$/i.test(basename(name));

/** A folder is read whole, with any map that has since joined it. */
function withNewMaps(use: FileUse, paths: readonly string[]): FileUse {
  const maps = paths.filter((path) => MAP_ENDING.test(path) && use.paths.includes(dirname(path)));
  return { ...use, files: [...new Set([...use.files, ...maps])] };
}

/** A project takes the tables of its folder, and a map takes its side files. */
function withCompanions(use: FileUse, spare: readonly string[]): FileUse {
  const folder = dirname(use.name) === '.' ? '' : `${dirname(use.name)}/`;
  const owners = new Set(use.files.filter((path) => MAP_ENDING.test(path)).map((path) => path.replace(/\.[^.]*$/, '')));
  const belongs = (path: string): boolean =>
    use.role === 'project'
      ? path.startsWith(folder) && isMarxanTable(path)
      : SIDE_FILE.test(path) && owners.has(stemOf(path));
  return { ...use, files: [...new Set([...use.files, ...spare.filter(belongs)])] };
}

/**
 * Adds to the `given` inputs those among `paths` that they lack, each with the role that its content and name suggest.
 * No role is guessed twice: a second tree, say, is left unused and not pooled. A file named for the role gets it.
 */
export async function guessRoles(
  paths: readonly string[],
  files: Files,
  given: readonly FileUse[] = [],
): Promise<FileUse[]> {
  const earlier = given
    .filter((use) => !needsProject(use) && (use.role || !use.fault))
    .map((use) => withNewMaps(use, paths));
  const unclaimed = (uses: readonly FileUse[]): string[] => {
    const claimed = new Set(uses.flatMap((use) => use.files));
    return paths.filter((path) => !claimed.has(path)).sort((a, b) => (a < b ? -1 : 1));
  };
  let uses = [...earlier];
  const add = (use: FileUse): void =>
    void uses.push(uses.some(({ role }) => role === use.role) ? { ...use, role: undefined } : use);
  async function single(name: string): Promise<FileUse> {
    const use = { name, paths: [name], files: [name] };
    if (needsProject(use)) return use;
    try {
      return { ...use, role: await roleByContent(name, files) };
    } catch (error) {
      if (error instanceof InputError) return { ...use, fault: error.message };
      throw error;
    }
  }
  async function addSingles(names: readonly string[]): Promise<void> {
    const found: FileUse[] = [];
    for (const name of names) found.push(await single(name));
    found.sort((a, b) => Number(isNamedFor(b.name, b.role)) - Number(isNamedFor(a.name, a.role))).forEach(add);
  }
  mapsOfTaxa(unclaimed(uses)).forEach(add);
  await addSingles(unclaimed(uses).filter((path) => !SIDE_FILE.test(path) && !isMarxanTable(path)));
  const spare = unclaimed(uses);
  uses = uses.map((use) => withCompanions(use, spare));
  await addSingles(unclaimed(uses));
  const added = uses.slice(earlier.length).sort((a, b) => Number(!a.role) - Number(!b.role));
  return [...uses.slice(0, earlier.length), ...added];
}
