// Makes dist/bundle from the compiled code: the command in a few files, with V8's code cache for this Node.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { build } from 'rolldown';
import { parseAst } from 'rolldown/parseAst';
import { notices } from '../../tools/licence-notices.js';
import { BUNDLE, CACHE, compile, isCurrent, stampOf } from './bin/bundle-loader.js';

const HERE = dirname(fileURLToPath(import.meta.url));
const PACKAGES = dirname(HERE);
const SCRIPT_BESIDE = /new URL\(\s*['"](\.[^'"]+\.js)['"],\s*import\.meta\.url\s*\)/g;
const DATA_IMPORT = /\bimport\(('[^']+\.json'), \{ with: \{ type: 'json' \} \}\)/g;
const COMPUTED_IMPORT = /\bimport\((?=\w)/g;
/** These and what they import make one file, since each further file takes a moment to open. */
const EVERY_RUN = /splitdiv\/dist\/node\/commands\/run\.js$/;

const workspaces = readdirSync(PACKAGES).map((folder) => ({
  folder: join(PACKAGES, folder),
  ...JSON.parse(readFileSync(join(PACKAGES, folder, 'package.json'), 'utf8')),
}));
const ownerOf = (file) => workspaces.find(({ folder }) => file.startsWith(join(folder, 'dist', sep)));
const portable = (path) => path.replaceAll(sep, '/');

/** The dependencies that lead to a package, by which it is found wherever it is installed. */
function routeTo(goal, from = workspaces.find(({ folder }) => folder === HERE)) {
  if (from === goal) return [];
  for (const next of workspaces.filter(({ name }) => name in { ...from.dependencies })) {
    const rest = routeTo(goal, next);
    if (rest) return [next.name, ...rest];
  }
}

/** Code that gives a module's own URL. Modules of libraries that we do not list ourselves get the bundle's. */
function urlOf(file) {
  const owner = ownerOf(file);
  const [, library, inside] = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)\/(.*)/.exec(portable(file)) ?? [];
  const user = workspaces.find(({ dependencies }) => library in { ...dependencies });
  if (owner) return `__unbundled.url(...${JSON.stringify([routeTo(owner), portable(relative(owner.folder, file))])})`;
  return user ? `__unbundled.url(...${JSON.stringify([[...routeTo(user), library], inside])})` : 'import.meta.url';
}

const awaits = (node) =>
  node instanceof Object &&
  !/Function/.test(node.type) &&
  (node.type === 'AwaitExpression' || node.await === true || Object.values(node).some(awaits));

/** A script that is only started can be bundled, unless it awaits at its top level, which CommonJS cannot. */
function canBundle(file) {
  if (!ownerOf(file)) return false;
  const program = parseAst(readFileSync(file, 'utf8'));
  const exports = ({ type, declaration, specifiers }) =>
    type.startsWith('Export') && (declaration || specifiers?.length !== 0);
  return !program.body.some(exports) && !awaits(program);
}

const scripts = new Set();

/** A script that our code names becomes an entry. Any other file is found from where the unbundled module lies. */
const filesBeside = {
  name: 'files-beside',
  transform(code, id) {
    if (!ownerOf(id)) return code.replaceAll('import.meta.url', urlOf(id));
    if (/^import ['"]/m.test(code)) this.error(`${id} imports a file for its side effects, which would be dropped.`);
    const asEntry = (written, path) => {
      const file = join(dirname(id), path);
      if (!canBundle(file)) return written;
      const name = portable(relative(PACKAGES, file)).replace(/\.js$/, '').replaceAll('/', '-');
      if (!scripts.has(name)) this.emitFile({ type: 'chunk', id: file, fileName: `${name}.cjs` });
      scripts.add(name);
      return `__unbundled.script('start-${name}.cjs')`;
    };
    return code
      .replace(SCRIPT_BESIDE, asEntry)
      .replace(DATA_IMPORT, '__unbundled.json(import.meta.url, $1)')
      .replace(COMPUTED_IMPORT, '__unbundled.import(import.meta.url, ')
      .replaceAll('import.meta.url', urlOf(id));
  },
};

/** V8 would cache only the functions that have run. It accepts a cache only under the flags that it was saved with. */
function writeCodeCache(files) {
  setFlagsFromString('--no-lazy');
  const compiled = files.map((file) => compile(join(BUNDLE, file)));
  setFlagsFromString('--lazy');
  mkdirSync(join(BUNDLE, CACHE));
  files.forEach((file, at) => writeFileSync(join(BUNDLE, CACHE, `${file}.bin`), compiled[at].createCachedData()));
}

async function bundle() {
  // The compiler rewrites a package's .tsbuildinfo whenever it changes any of its output.
  const sources = workspaces.map(({ folder }) => portable(relative(HERE, join(folder, 'dist/.tsbuildinfo'))));
  const watched = [...sources, 'bundle.js', 'rehearse.js', 'bin/bundle-loader.js', '../../package-lock.json'];
  const stamps = Object.fromEntries(watched.map((path) => [path, stampOf(path)]));
  rmSync(BUNDLE, { recursive: true, force: true });
  const { output } = await build({
    input: join(HERE, 'dist/main.js'),
    platform: 'node',
    checks: { ineffectiveChunkOptimization: false, ineffectiveDynamicImport: false },
    plugins: [filesBeside],
    treeshake: { moduleSideEffects: (id) => !ownerOf(id) },
    output: {
      dir: BUNDLE,
      format: 'cjs',
      codeSplitting: { groups: [{ name: 'common', test: (id) => EVERY_RUN.test(portable(id)) }] },
      strict: true,
      // Less to read, and V8 holds ASCII in half the memory.
      minify: { compress: false },
      charset: 'ascii',
      comments: false,
      postBanner: '(function (exports, require, module, __filename, __dirname, __unbundled) {',
      postFooter: '})',
      dynamicImportInCjs: false,
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name]-[hash].cjs',
    },
  });
  for (const name of scripts)
    writeFileSync(join(BUNDLE, `start-${name}.cjs`), `require('../../bin/bundle-loader.js').load('./${name}.cjs');\n`);
  writeFileSync(join(BUNDLE, 'licences.txt'), notices(output.flatMap((chunk) => chunk.moduleIds)));
  const files = output.map(({ fileName }) => fileName);
  // A run needs little of these two, and a whole cache of them takes longer to load than that part to compile.
  const rehearsed = files.filter((file) => /^(main\.|common-)/.test(file));
  writeCodeCache(files.filter((file) => !rehearsed.includes(file)));
  const { status, stderr } = spawnSync(process.execPath, [join(HERE, 'rehearse.js'), ...rehearsed], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`The bundled command does not work:\n${stderr}`);
  // Last, since without it the bundle is not used.
  writeFileSync(join(BUNDLE, 'stamps.json'), JSON.stringify(stamps));
}

if (!isCurrent() || !existsSync(join(BUNDLE, CACHE))) await bundle();
