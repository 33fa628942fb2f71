import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { available } from '../../../tools/testing/needs.js';
import { folderWith } from './command.js';

const PAGE = readFileSync(new URL('../../../docs/guide/r-and-python.md', import.meta.url), 'utf8');
const BIN = fileURLToPath(new URL('../bin/splitdiv.js', import.meta.url));
const block = (language: string): string => PAGE.split(`\`\`\`${language}\n`)[1].split('```')[0];
const works = (program: string, ...args: string[]): boolean => spawnSync(program, args).status === 0;

const INTERPRETERS = {
  r: ['Rscript'].find((program) => works(program, '-e', 'library(jsonlite)')),
  // The first on the PATH may be a version manager's, which does not see the system's packages.
  python: ['python3', '/usr/bin/python3'].find((program) => works(program, '-c', 'import pandas')),
};

describe.each(['r', 'python'] as const)('the example in %s', (language) => {
  const interpreter = INTERPRETERS[language] as string;
  const canRun = available(language === 'r' ? 'R with jsonlite' : 'Python with pandas', interpreter !== undefined);

  function run(script: string) {
    const command = '#!/bin/sh\nexec "$NODE" "$BIN" "$@"\n';
    const at = folderWith({ script, 'tree.nwk': block('text'), 'bin/splitdiv': command });
    const PATH = at('bin') + delimiter + process.env.PATH;
    const env = { ...process.env, LC_ALL: 'C.UTF-8', NODE: process.execPath, BIN, PATH };
    return spawnSync(interpreter, ['script'], { cwd: at(), env, encoding: 'utf8' });
  }

  it.skipIf(!canRun)('prints what its comments say', () => {
    const { stdout, stderr } = run(block(language));
    expect(stdout, stderr).toBe([...block(language).matchAll(/\) +# (.*\n)/g)].map(([, line]) => line).join(''));
    expect(stdout).toContain('optimal');
  });

  it.skipIf(!canRun)('keeps awkward names', () => {
    const names = { heath: '007', wood: '-12_é', fen: '1e3' };
    const script = block(language).replace(/"(heath|wood|fen)"/g, (_, name: 'fen') => `"${names[name]}"`);
    const { stdout, stderr } = run(script.replace('"--size", 1', '"--size", 2'));
    expect(stdout.split(/\s/).sort(), stderr).toEqual(['', '-12_é', '007', '18', 'optimal']);
  });

  it.skipIf(!canRun)('stops when there is no selection', () => {
    const { status, stderr } = run(block(language).replace('"--size", 1', '"--target", "100%", "--lock-out", "wood"'));
    expect([status, stderr]).toEqual([1, expect.stringContaining('infeasible: ')]);
  });
});
