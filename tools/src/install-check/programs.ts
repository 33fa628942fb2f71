import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

/** Without the folders that `npm run` puts on the PATH, in which this checkout's own command would be found. */
function userEnvironment(): NodeJS.ProcessEnv {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return { ...process.env, PATH: folders.filter((folder) => !folder.includes('node_modules')).join(delimiter) };
}

/** Returns standard output, or throws with all that the program printed. */
export function run(cwd: string, program: string, args: readonly string[], more?: NodeJS.ProcessEnv): string {
  const env = { ...userEnvironment(), ...more };
  const options = { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 28, timeout: 600_000 } as const;
  const { status, error, stdout, stderr } = spawnSync(program, args, options);
  if (error) throw error;
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed in ${cwd}:\n${stdout}${stderr}`);
  return stdout;
}

export const node = (cwd: string, args: readonly string[]): string => run(cwd, process.execPath, args);

/** Runs the text of a module, which finds the packages that a file in `folder` would. */
export const runModule = (folder: string, code: string): string => node(folder, ['--input-type=module', '-e', code]);

/** The same npm that started this check. */
export function npm(cwd: string, args: readonly string[], env?: NodeJS.ProcessEnv): string {
  const script = process.env.npm_execpath;
  if (!script) throw new Error('Start this with `npm run check:install`.');
  return run(cwd, process.execPath, [script, ...args], env);
}

/** As on a machine with no compiler, where installing must still succeed. */
export function installInEmptyFolder(folder: string, specs: readonly string[]): string {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  npm(folder, ['install', '--prefer-offline', '--no-audit', '--no-fund', ...specs], { CXX: 'no-such-compiler' });
  return folder;
}
