// Runs what ../bundle.js made. It only reads: the code cache is written by the build.
const { existsSync, readFileSync, realpathSync, statSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

const PACKAGE = dirname(__dirname);
const BUNDLE = join(PACKAGE, 'dist', 'bundle');
/** V8's own check of a cache is too weak to tell all builds of Node apart. */
const CACHE = `cache-${process.version}-${process.versions.v8}-${process.platform}-${process.arch}`;
/** Slow to load, and most runs use none of them. */
const DEFERRED =
  /^(node:)?(child_process|crypto|fs\/promises|http|module|os|readline|timers\/promises|worker_threads|zlib)$/;

function stampOf(path) {
  const status = statSync(join(PACKAGE, path), { throwIfNoEntry: false });
  return status ? `${status.size} ${status.mtimeMs}` : 'absent';
}

/** In a checkout, the compiler may have run since the bundle was made. */
function isCurrent() {
  const file = join(BUNDLE, 'stamps.json');
  if (!existsSync(file)) return false;
  if (!existsSync(join(PACKAGE, 'tsconfig.json'))) return true;
  return Object.entries(JSON.parse(readFileSync(file, 'utf8'))).every(([path, stamp]) => stampOf(path) === stamp);
}

function dependencyOf(folder, name) {
  for (let above = folder; ; above = dirname(above)) {
    const path = join(above, 'node_modules', name);
    if (existsSync(path)) return realpathSync.native(path);
    if (above === dirname(above)) throw new Error(`The package ${name} is missing. Install splitdiv again.`);
  }
}

const createRequire = (from) => require('node:module').createRequire(from);

/** What bundled code calls in place of `import.meta.url`, of a script's URL, and of `import()` of data or a computed name. */
const unbundled = {
  url: (packages, path) => pathToFileURL(join(packages.reduce(dependencyOf, PACKAGE), path)).href,
  script: (file) => pathToFileURL(join(BUNDLE, file)),
  json: async (from, name) => ({ default: createRequire(from)(name) }),
  import: async (from, name) => import(pathToFileURL(createRequire(from).resolve(name)).href),
};

/** Each file is one function expression. */
const compile = (path, cachedData) => new Script(readFileSync(path).toString(), { filename: path, cachedData });

function deferred(name) {
  let loaded;
  const real = () => (loaded ??= require(name));
  const traps = {
    get: (_, key) => real()[key],
    has: (_, key) => key in real(),
    ownKeys: () => Object.keys(real()),
    getOwnPropertyDescriptor: (_, key) => ({ value: real()[key], enumerable: true, configurable: true }),
  };
  return new Proxy({}, traps);
}

const modules = new Map();

/** The `require` of bundled code. */
function load(name) {
  if (!name.startsWith('./')) return DEFERRED.test(name) ? deferred(name) : require(name);
  if (!modules.has(name)) {
    const cache = join(BUNDLE, CACHE, `${name}.bin`);
    const script = compile(join(BUNDLE, name), existsSync(cache) ? readFileSync(cache) : undefined);
    const module = { exports: {}, script };
    modules.set(name, module);
    script.runInThisContext()(module.exports, load, module, join(BUNDLE, name), BUNDLE, unbundled);
  }
  return modules.get(name).exports;
}

module.exports = { BUNDLE, CACHE, compile, isCurrent, load, modules, stampOf };
