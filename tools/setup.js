// Installs what is missing, then builds. It is plain JavaScript because it runs before TypeScript is there.
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { NX_ENVIRONMENT } from './nx-environment.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));
const locked = Object.entries(readJson('package-lock.json').packages);

/** Runs a script with this Node, quietly unless it fails. Standard output is left to `npm pack --json` and the like. */
function node(script, args, env) {
  const options = { cwd: root, env: { ...process.env, ...env }, encoding: 'utf8', maxBuffer: 2 ** 28 };
  const { status, error, stdout, stderr } = spawnSync(process.execPath, [script, ...args], options);
  if (error) throw error;
  if (status === 0) return;
  writeSync(process.stderr.fd, stdout + stderr);
  process.exit(status ?? 1);
}

function isInstalled([path, { version, optional, devOptional, link }]) {
  if (!path.includes('node_modules/') || optional || devOptional) return true;
  return existsSync(join(root, path, 'package.json')) && (link || readJson(path, 'package.json').version === version);
}

function install() {
  const npm = process.env.npm_execpath;
  if (!npm) throw new Error('Dependencies are missing: run `npm ci`.');
  console.error('Installing dependencies…');
  // The settings of the npm command that called this script are inherited, and must not apply here.
  const local = ['--global=false', '--location=project', '--dry-run=false', `--prefix=${root}`];
  node(npm, ['ci', ...local, '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
}

const binOf = (name, command) =>
  join(root, 'node_modules', name, readJson('node_modules', name, 'package.json').bin[command]);

/** With nothing cached, one compiler for all packages takes under half the work of nx's one for each. */
function build() {
  console.error('Building…');
  if (process.argv.includes('--nx'))
    return node(binOf('nx', 'nx'), ['run-many', '--target=build', '--output-style=static'], NX_ENVIRONMENT);
  node(binOf('typescript', 'tsc'), ['--build', '--noCheck']);
  node(join(root, 'packages/app/bundle.js'), []);
}

function copyLicence() {
  for (const [, { link, resolved }] of locked) {
    if (link) copyFileSync(join(root, 'LICENSE'), join(root, resolved, 'LICENSE'));
  }
}

/** npm prepares a git dependency by installing it from a temporary clone, and passes `--global` on to that install. */
function refuseDanglingLink() {
  const { _PACOTE_NO_PREPARE_: fromGit, npm_config_global: global, npm_config_install_links: copies } = process.env;
  if (!fromGit || global !== 'true' || copies === 'true') return;
  console.error(
    'npm would leave a broken splitdiv command. Add --install-links: npm install -g --install-links git+URL',
  );
  process.exit(1);
}

refuseDanglingLink();
if (!locked.every(isInstalled)) install();
build();
// Not nx's to cache: it suits only this Node and these very files, and it skips itself when it is current.
node(join(root, 'packages/cli/bundle.js'), []);
copyLicence();
