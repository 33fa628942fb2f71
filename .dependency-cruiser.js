// What may import what. `npm run lint` checks it, type imports included.

/** The other packages that each one may import. */
const MAY_IMPORT = {
  core: '',
  search: 'core',
  readers: 'core',
  native: '',
  'solver-adapter': 'core native',
  report: 'core',
  splitdiv: 'core search readers solver-adapter report',
  app: 'splitdiv report',
  cli: 'splitdiv report app',
};

/**
 * Each package's layers, lowest first. A layer imports only those before it. It is a file at the top of `src/`, or the
 * files of one folder; nested folders are layers of their own, and stand beside their parent.
 */
// prettier-ignore
const LAYERS = {
  core: 'util names diversity curves benefit webs formats result model choice draft constraints problem presolve formulations plain doors index.ts',
  search: 'state coverage remainder bounds linear loop gauges moves propagators relaxations separators branching heuristics plans ranking plain index.ts doors',
  readers: 'options tiff files xlsx geopackage parquet tables geometry dataset rasters overlay vectors records points reading taxa layers diversity webs marxan occurrences areas load roles plain index.ts doors',
  native: 'types.ts check.ts binding.ts host-main.ts hosts.ts solve.ts index.ts',
  'solver-adapter': 'contract hosts guard solvers registry.ts index.ts doors',
  report: 'browser markup.ts words drawing view summary tables trees webs maps page figures benchmark report.ts index.ts doors',
  splitdiv: 'documents options simulate plan solve solve/stages problems analyses runs outputs/maps outputs explore node/files node/stored node/threads node/outputs node/pda/command node/pda/least node/pda/text node/pda node/report node/commands node/scenarios node/bench node node/cluster index.ts doors',
  app: 'typing.ts server worker state files map plan screens main.tsx',
  cli: 'flags print terminal commands main.ts',
};

/** The code that runs in a browser too. ESLint bans Node's globals in the same files. */
export const PORTABLE = {
  packages: ['core', 'search', 'readers', 'report', 'splitdiv', 'app'],
  except: ['packages/splitdiv/src/node/', 'packages/app/src/server/'],
};

const words = (text) => text.split(' ').filter(Boolean);
const byName = (name) => `^node_modules/(@splitdiv/)?${name}/`;
const forbid = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

function layerRules(name, layers) {
  const source = `^packages/${name}/src/`;
  const paths = layers.map((layer) => `${source}${layer}${layer.includes('.ts') ? '' : '/[^/]+'}$`);
  const unlisted = { path: source, pathNot: paths };
  const advice = 'Give its folder a place in LAYERS, in .dependency-cruiser.js.';
  return [
    forbid('unlisted-layer', advice, unlisted, {}),
    forbid('unlisted-layer', advice, {}, unlisted),
    ...layers.slice(0, -1).map((layer, at) => {
      const comment = `In ${name}, ${layer} may import only the layers before it in .dependency-cruiser.js.`;
      return forbid('upward-import', comment, { path: paths[at] }, { path: paths.slice(at + 1) });
    }),
  ];
}

/** If another layer stood among those of one folder, that folder as a whole could lie on a cycle. */
function checkNesting(name, layers) {
  const isIn = (folder) => (layer) => `${layer}/`.startsWith(`${folder}/`);
  const parents = (layer) => layer.split('/').map((_, depth, parts) => parts.slice(0, depth + 1).join('/'));
  for (const folder of layers.flatMap(parents)) {
    const span = layers.slice(layers.findIndex(isIn(folder)), layers.findLastIndex(isIn(folder)));
    if (!span.every(isIn(folder))) throw new Error(`LAYERS: keep the layers of ${name}'s ${folder} together.`);
  }
}

for (const [name, layers] of Object.entries(LAYERS)) checkNesting(name, words(layers));

export default {
  forbidden: [
    forbid('cycle', 'Move what both files need to a third, below them.', {}, { circular: true }),
    ...Object.entries(LAYERS).flatMap(([name, layers]) => layerRules(name, words(layers))),
    ...Object.entries(MAY_IMPORT).map(([name, others]) =>
      forbid(
        'package-table',
        `Of our packages, ${name} may import only: ${others || 'none'}.`,
        { path: `^packages/${name}/` },
        { path: Object.keys(MAY_IMPORT).map(byName), pathNot: words(others).map(byName) },
      ),
    ),
    forbid(
      'unlisted-package',
      'Add the package to MAY_IMPORT and LAYERS, in .dependency-cruiser.js.',
      { path: '^packages/', pathNot: Object.keys(LAYERS).map((name) => `^packages/${name}/`) },
      {},
    ),
    forbid(
      'past-a-door',
      'Import another package by its name, through an entry of its `exports`.',
      { path: '^(packages/[^/]+|tools)/' },
      { dependencyTypes: ['local'], pathNot: '^$1/' },
    ),
    forbid('unresolved', 'It is no door, or it is not built yet: run `npm run build`.', {}, { couldNotResolve: true }),
    forbid(
      'undeclared',
      "List it under `dependencies` in the package's own package.json.",
      // The page's libraries are bundled, so nobody installs them.
      { path: '^packages/', pathNot: '^packages/app/src/(?!server/)' },
      { dependencyTypes: ['npm-no-pkg', 'npm-unknown', 'npm-dev'], dependencyTypesNot: ['type-only', 'npm-peer'] },
    ),
    forbid('core-alone', 'core has no dependencies.', { path: '^packages/core/' }, { path: 'node_modules/' }),
    forbid(
      'node-api',
      'This code runs in a browser too.',
      { path: PORTABLE.packages.map((name) => `^packages/${name}/`), pathNot: PORTABLE.except },
      { dependencyTypes: ['core'] },
    ),
    forbid(
      'no-biology',
      "solver-adapter may import only core's model and util.",
      { path: '^packages/solver-adapter/' },
      { path: byName('core'), pathNot: '/doors/(model|util)[.]' },
    ),
    forbid(
      'native-on-demand',
      'It is optional: load it with import().',
      {},
      { path: byName('native'), dynamic: false, dependencyTypesNot: ['type-only'] },
    ),
  ],
  options: {
    // So that a package imported by its name is told from one reached by a path.
    preserveSymlinks: true,
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules/|/dist/' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
    skipAnalysisNotInRules: true,
  },
};
