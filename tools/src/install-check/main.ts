// Installs the packages as users would, each time in an empty folder, and uses them there.
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkCommand } from './command.js';
import { checkContents } from './contents.js';
import { checkExample } from './example.js';
import { readManifest, tarballName, withOwnDependencies, WORKSPACES, type Manifest } from './manifests.js';
import { installInEmptyFolder, npm, ROOT, run, runModule } from './programs.js';

const COMMAND = '@splitdiv/cli';
const APP = '@splitdiv/app';
const NATIVE = '@splitdiv/native';

function checkSite(folder: string): void {
  runModule(
    folder,
    `const server = await (await import('${APP}/internal/server')).serveApp(0);
    for (const path of ['', 'page.js', 'worker.js', 'examples/flora/tree.nwk'])
      if (!(await fetch(server.url + path)).ok) throw new Error(path + ' is not packed');
    await server.close();`,
  );
}

function checkTarball(scratch: string, manifest: Manifest): void {
  const tarballs = withOwnDependencies(manifest).map((each) => join(scratch, tarballName(each)));
  const folder = installInEmptyFolder(join(scratch, `with-${manifest.name.replace('/', '-')}`), tarballs);
  const installed = join(folder, 'node_modules', manifest.name);
  checkContents(installed);
  if (manifest.name === COMMAND) return checkCommand(folder);
  if (manifest.name === APP) return checkSite(folder);
  if (manifest.name === NATIVE) {
    runModule(folder, `import '${NATIVE}';`);
    if (process.env.SPLITDIV_REQUIRE_TOOLS !== '1') return;
    npm(folder, ['exec', '--no', '--', 'splitdiv-build-native', 'glpk']);
  }
  checkExample(join(installed, 'README.md'), folder);
}

/** npm clones the repository, so this sees the last commit and not the working tree. */
const lastCommit = (): string => `${pathToFileURL(ROOT).href}#${run(ROOT, 'git', ['rev-parse', 'HEAD']).trim()}`;

function checkReadmeLine(scratch: string): void {
  const [, line] = /^npm (install .*git\+URL)$/m.exec(readFileSync(join(ROOT, 'README.md'), 'utf8')) ?? [];
  assert.ok(line, 'the README has no line that installs from git+URL');
  const prefix = join(scratch, 'global');
  mkdirSync(prefix);
  const words = line.split(' ').map((word) => word.replace('URL', lastCommit));
  const settings = { npm_config_prefix: prefix, npm_config_prefer_offline: 'true', CXX: 'no-such-compiler' };
  assert.equal(npm(prefix, ['prefix', '-g'], settings).trim(), prefix);
  const linking = words.filter((word) => word !== '--install-links');
  assert.throws(() => npm(prefix, linking, settings), /Add --install-links/);
  npm(prefix, words, settings);
  checkCommand(prefix, join(prefix, 'bin/splitdiv'));
}

function checkGitUrl(scratch: string): void {
  const folder = installInEmptyFolder(join(scratch, 'from-git'), [`git+${lastCommit()}`]);
  const bundled = join(folder, 'node_modules', readManifest(ROOT).name, 'node_modules');
  for (const { name } of WORKSPACES) checkContents(join(bundled, name));
  checkCommand(folder);
  checkSite(join(bundled, '..'));
  const fromRoot = (code: string): string => code.replace("from 'splitdiv'", `from '${readManifest(ROOT).name}'`);
  checkExample(join(bundled, 'splitdiv/README.md'), folder, fromRoot);
}

function passes(title: string, check: () => void): boolean {
  try {
    check();
    console.log(`ok   ${title}`);
    return true;
  } catch (error) {
    console.log(`FAIL ${title}\n${error instanceof Error ? error.message : String(error)}`);
    return false;
  }
}

const scratch = mkdtempSync(join(tmpdir(), 'splitdiv-install-'));
try {
  npm(ROOT, ['pack', '--workspaces', '--pack-destination', scratch]);
  const results = [
    ...WORKSPACES.map((manifest) => passes(`${manifest.name} from tarballs`, () => checkTarball(scratch, manifest))),
    passes('everything from a git URL', () => checkGitUrl(scratch)),
    passes("the README's line", () => checkReadmeLine(scratch)),
  ];
  const failed = results.filter((passed) => !passed).length;
  console.log(`${results.length - failed} passed, ${failed} failed`);
  process.exitCode = failed ? 1 : 0;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
