import { fileURLToPath } from 'node:url';
import { ESLint } from 'eslint';
import { expect, it } from 'vitest';
import tseslint from 'typescript-eslint';

const eslint = new ESLint({
  cwd: fileURLToPath(new URL('../..', import.meta.url)),
  overrideConfig: tseslint.configs.disableTypeChecked,
});

async function brokenRules(packageName: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath: `packages/${packageName}/src/index.ts` });
  return messages.map((message) => message.ruleId);
}

const TABLE = '@nx/enforce-module-boundaries';

it.each([
  ['cli', "import '@splitdiv/core';", TABLE],
  ['cli', "import '@splitdiv/core/internal/util';", TABLE],
  ['cli', "export type { InputError } from '@splitdiv/core/internal/util';", TABLE],
  ['cli', "await import('@splitdiv/solver-adapter');", TABLE],
  ['cli', "import '../../core/src/errors.js';", TABLE],
  ['report', "import '@splitdiv/solver-adapter';", TABLE],
  ['native', "import '@splitdiv/core';", TABLE],
  ['solver-adapter', "import 'splitdiv';", TABLE],
  ['core', "import '@splitdiv/report';", TABLE],
  ['core', "import 'papaparse';", TABLE],
  ['core', "import 'node:fs';", 'no-restricted-syntax'],
  ['core', "import 'fs/promises';", 'no-restricted-syntax'],
  ['core', 'process.exit();', 'no-restricted-globals'],
  ['solver-adapter', "import '@splitdiv/core';", 'no-restricted-syntax'],
  ['solver-adapter', "await import('@splitdiv/core/internal/diversity');", 'no-restricted-syntax'],
  ['solver-adapter', "import '@splitdiv/native';", '@typescript-eslint/no-restricted-imports'],
])('%s may not contain %s', async (packageName, code, rule) => {
  expect(await brokenRules(packageName, code)).toContain(rule);
});

it.each([
  ['cli', "import 'splitdiv';"],
  ['report', "import '@splitdiv/core';"],
  ['splitdiv', "import '@splitdiv/core/internal/diversity';"],
  ['solver-adapter', "import '@splitdiv/core/internal/model';"],
  ['solver-adapter', "import '@splitdiv/core/internal/util';"],
  ['solver-adapter', "await import('@splitdiv/native');"],
])('%s may contain %s', async (packageName, code) => {
  expect(await brokenRules(packageName, code)).toEqual([]);
});
