import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ROOT } from './section.js';

const PROGRAMS = {
  cbc: { label: 'CBC', flag: '-quit' },
  glpsol: { label: 'GLPK', flag: '--version' },
  iqtree2: { label: 'IQ-TREE', flag: '--version' },
  chromium: { label: 'Chromium', flag: '--version' },
};

/** Undefined if it is not installed. */
function versionOf(program: keyof typeof PROGRAMS): string | undefined {
  const { stdout } = spawnSync(program, [PROGRAMS[program].flag], { encoding: 'utf8' });
  return /\d+(\.\d+)+/.exec(stdout ?? '')?.[0];
}

export const pathOf = (program: keyof typeof PROGRAMS): string | undefined =>
  process.env.PATH?.split(delimiter)
    .map((folder) => join(folder, program))
    .find(existsSync);

export const missingProgram = (program: keyof typeof PROGRAMS): string | undefined =>
  versionOf(program) ? undefined : `${program} is not on the PATH`;

/** Of splitdiv and of everything that it is compared with or solves with. */
export function versions(): string[] {
  const packages = ['splitdiv', 'glpk.js', 'highs'].map((name) => {
    const { version } = JSON.parse(readFileSync(`${ROOT}node_modules/${name}/package.json`, 'utf8')) as {
      version: string;
    };
    return `${name} ${version}`;
  });
  const programs = Object.entries(PROGRAMS).flatMap(([program, { label }]) => {
    const version = versionOf(program as keyof typeof PROGRAMS);
    return version ? `${label} ${version}` : [];
  });
  return [...packages, ...programs];
}
