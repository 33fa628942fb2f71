import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ESLint } from 'eslint';
import { afterAll, beforeAll, expect, it } from 'vitest';
import tseslint from 'typescript-eslint';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** A file in `packages/`, what it holds, and the rule that this breaks, if any. */
const CASES: [file: string, code: string, rule?: string][] = [
  ['cli/bin/a.js', "import '@splitdiv/core';", 'package-table'],
  ['cli/bin/b.ts', "export type { Place } from '@splitdiv/core/internal/util';", 'package-table'],
  ['cli/bin/c.js', "await import('@splitdiv/solver-adapter');", 'package-table'],
  ['cli/bin/d.js', "import 'splitdiv';"],
  ['search/bin/a.js', "import '@splitdiv/readers';", 'package-table'],
  ['readers/bin/a.js', "import '@splitdiv/search';", 'package-table'],
  ['native/bin/a.js', "import '@splitdiv/core';", 'package-table'],
  ['stranger/src/a.ts', "import '@splitdiv/core';", 'unlisted-package'],
  ['report/src/page/a.ts', "import '@splitdiv/solver-adapter';", 'package-table'],
  ['report/src/page/b.ts', "import '@splitdiv/core/internal/result';"],
  ['report/src/page/c.ts', "import '../../../core/src/util/low.js';", 'past-a-door'],
  ['report/src/page/d.ts', "import '@splitdiv/core/dist/util/sum.js';", 'unresolved'],
  ['report/src/page/e.ts', "import 'node:crypto';", 'node-api'],
  ['report/src/page/f.ts', "import 'papaparse';", 'undeclared'],
  ['readers/bin/b.js', "await import('zlib');", 'node-api'],
  ['splitdiv/src/a/a.ts', "import 'node:fs';", 'node-api'],
  ['core/src/util/low.ts', 'export type Low = 1;'],
  ['core/src/model/high.ts', "export type { Low as High } from '../util/low.js';"],
  ['core/src/util/a.ts', "export type { High } from '../model/high.js';", 'upward-import'],
  ['core/src/util/b.ts', "export type B = import('./c.js').C;", 'cycle'],
  ['core/src/util/c.ts', "import type { B } from './b.js'; export type C = B[];"],
  ['core/src/util/nested/a.ts', "import '../low.js';", 'unlisted-layer'],
  ['core/src/loose.ts', 'export {};'],
  ['core/src/util/d.ts', "import '../loose.js';", 'unlisted-layer'],
  ['core/src/util/e.ts', "import 'papaparse';", 'core-alone'],
  ['core/src/util/f.ts', "import 'fs/promises';", 'node-api'],
  ['solver-adapter/src/guard/a.ts', "import '@splitdiv/core';", 'no-biology'],
  ['solver-adapter/src/guard/b.ts', "await import('@splitdiv/core/internal/diversity');", 'no-biology'],
  ['solver-adapter/src/guard/c.ts', "import '@splitdiv/core/internal/model'; import 'node:fs';"],
  ['solver-adapter/src/guard/d.ts', "import '@splitdiv/native';", 'native-on-demand'],
  ['solver-adapter/src/guard/e.ts', "await import('@splitdiv/native');"],
];

let folder: string;
let violations: { from: string; rule: { name: string } }[];

// The real rules, manifests and built packages, round made-up sources.
beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'splitdiv-test-'));
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  for (const [file, code] of CASES) {
    mkdirSync(dirname(join(folder, 'packages', file)), { recursive: true });
    writeFileSync(join(folder, 'packages', file), code);
  }
  for (const name of new Set(CASES.map(([file]) => file.split('/')[0]))) {
    const manifest = join('packages', name, 'package.json');
    if (name !== 'stranger') symlinkSync(join(ROOT, manifest), join(folder, manifest));
  }
  const options = ['--config', join(ROOT, '.dependency-cruiser.js'), '--output-type', 'json', 'packages'];
  const { stdout, stderr } = spawnSync(process.execPath, [join(ROOT, 'node_modules/.bin/depcruise'), ...options], {
    cwd: folder,
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  violations = JSON.parse(stdout).summary.violations;
});
afterAll(() => rmSync(folder, { recursive: true }));

const brokenIn = (file: string) =>
  violations.filter(({ from }) => from === `packages/${file}`).map(({ rule }) => rule.name);

it.each(CASES.filter(([, , rule]) => rule))('%s may not hold %s', (file, _, rule) => {
  expect(brokenIn(file)).toContain(rule);
});

it.each(CASES.filter(([, , rule]) => !rule))('%s may hold %s', (file) => {
  expect(brokenIn(file)).toEqual([]);
});

const eslint = new ESLint({ cwd: ROOT, overrideConfig: tseslint.configs.disableTypeChecked });

it.each([
  ['core/src/index.ts', 'process.exit();', ['no-restricted-globals']],
  ['readers/src/index.ts', "Buffer.from('');", ['no-restricted-globals']],
  ['splitdiv/src/runs/a.ts', 'process.exit();', ['no-restricted-globals']],
  ['splitdiv/src/node/a.ts', 'process.exit();', []],
  ['search/src/index.ts', 'await 1;', ['no-restricted-syntax']],
])('ESLint finds in %s, holding %s, %j', async (file, code, rules) => {
  const [{ messages }] = await eslint.lintText(code, { filePath: `packages/${file}` });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(rules);
});
