import type { ProblemKind } from '@splitdiv/core/internal/result';
import type { FileUse } from '@splitdiv/readers/internal/roles';
import { InputError, listNames } from '@splitdiv/core/internal/util';
import { flagOf } from '@splitdiv/readers/internal/options';
import { applies, OPTIONS } from '../options/catalogue.js';
import { takesMany } from '../options/spec.js';

/** What is chosen, as the roles of the files suggest. */
export function kindFor(uses: readonly FileUse[]): ProblemKind {
  const roles = uses.flatMap(({ role }) => role ?? []);
  if (roles.includes('project')) return 'marxan';
  return roles.some((role) => !applies(role, { kind: 'taxa' })) ? 'areas' : 'taxa';
}

/** The options that name the files. */
export function optionsFor(uses: readonly FileUse[]): Record<string, string | string[]> {
  const options: Record<string, string | string[]> = {};
  for (const [role, spec] of OPTIONS) {
    const paths = uses.flatMap((use) => (use.role === role ? use.paths : []));
    if (paths.length > 1 && !takesMany(spec)) {
      const cause = `${flagOf(role)} takes one file, and has ${listNames(paths)}. Give the others another role.`;
      throw new InputError(cause, { file: paths.at(-1) });
    }
    if (paths.length > 0) options[role] = paths.length > 1 ? paths : paths[0];
  }
  return options;
}
