import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';
import { NX_ENVIRONMENT } from './tools/nx-environment.js';

// nx's rule passes everything when it finds no project graph, so the graph is made here, before each run.
Object.assign(process.env, NX_ENVIRONMENT);
const { createProjectGraphAsync } = await import('@nx/devkit');
const { default: nx } = await import('@nx/eslint-plugin/nx');
await createProjectGraphAsync({ exitOnError: false });

const MAY_IMPORT = {
  core: [],
  search: ['core'],
  readers: ['core'],
  native: [],
  'solver-adapter': ['core', 'native'],
  report: ['core'],
  splitdiv: ['core', 'search', 'readers', 'solver-adapter', 'native', 'report'],
  cli: ['splitdiv'],
};

const depConstraints = [
  ...Object.entries(MAY_IMPORT).map(([name, allowed]) => ({
    sourceTag: `package:${name}`,
    onlyDependOnLibsWithTags: allowed.map((other) => `package:${other}`),
    ...(name === 'core' && { allowedExternalImports: [] }),
  })),
  { sourceTag: 'tools', onlyDependOnLibsWithTags: ['package:*'] },
];

/** Bans module names that match, in `import`, `export from` and `import()` alike. */
function banModules(pattern, message) {
  const nodes = ':matches(ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration)';
  const escaped = pattern.replaceAll('/', '\\x2f');
  return { selector: `${nodes}[source.value=/${escaped}/], TSImportType[source.value=/${escaped}/]`, message };
}

const nativeOnlyOnDemand = {
  paths: [{ name: '@splitdiv/native', allowTypeImports: true, message: 'It is optional: load it with import().' }],
};

export default defineConfig(
  globalIgnores(['**/dist/', 'packages/native/build/', '.nx/', 'out/']),
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: globals.node },
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['packages/*/src/**/*.ts', 'tools/src/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-for-in-array': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/only-throw-error': 'error',
      '@typescript-eslint/require-array-sort-compare': 'error',
      '@typescript-eslint/return-await': ['error', 'error-handling-correctness-only'],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: ['packages/*/{src,bin}/**/*.{ts,js}', 'tools/src/**/*.ts'],
    plugins: { '@nx': nx },
    rules: {
      '@nx/enforce-module-boundaries': [
        'error',
        { depConstraints, checkDynamicDependenciesExceptions: ['@splitdiv/*/**', 'splitdiv', 'splitdiv/**'] },
      ],
    },
  },
  {
    files: ['packages/{core,search}/src/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        banModules(`^(node:|(${builtinModules.join('|')})$)`, 'core uses no Node API.'),
        { selector: ':function[async=true], AwaitExpression', message: 'core is synchronous.' },
      ],
      'no-restricted-globals': ['error', 'process', 'Buffer', 'require', 'console'],
    },
  },
  {
    files: ['packages/{solver-adapter,splitdiv}/src/**/*.ts'],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', nativeOnlyOnDemand] },
  },
  {
    files: ['packages/solver-adapter/src/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        banModules(
          '^@splitdiv/core(?!/internal/(model|util)$)',
          "solver-adapter knows no biology: it may import only core's model and util.",
        ),
      ],
    },
  },
  {
    files: ['**/test/**/*.ts'],
    rules: { '@typescript-eslint/no-non-null-assertion': 'off', '@typescript-eslint/no-explicit-any': 'off' },
  },
);
