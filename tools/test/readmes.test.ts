import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findBinding } from '@splitdiv/native';
import { expect, it, onTestFinished } from 'vitest';
import { checkExample } from '../dist/install-check/example.js';
import { ROOT } from '../dist/install-check/programs.js';
import { available } from '../testing/needs.js';

const readmeOf = (name: string) => join(ROOT, 'packages', name, 'README.md');

for (const name of readdirSync(join(ROOT, 'packages')).filter((name) => name !== 'cli' && name !== 'app')) {
  const cannotRun = name === 'native' && !available('the GLPK binding', 'path' in findBinding('glpk'));
  it.skipIf(cannotRun)(`the README of ${name} prints what it says`, () => checkExample(readmeOf(name), ROOT));
}

it('the commands in the README of cli run', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'splitdiv-test-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const files = {
    'tree.nwk': '((fox:4,owl:6):2,(hare:3,vole:2):1);',
    'web.csv': 'predator,prey\nfox,hare\nowl,vole\n',
    'sites.csv': 'area,taxon\nheath,fox\nheath,hare\nwood,owl\nwood,vole\n',
    'costs.csv': 'area,cost\nheath,1\nwood,2\n',
    'reserves.txt': 'wood\n',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const commands = [...readFileSync(readmeOf('cli'), 'utf8').matchAll(/^splitdiv (.*)$/gm)];
  expect(commands.length).toBeGreaterThan(0);
  for (const [, words] of commands) {
    const command = [join(ROOT, 'packages/cli/bin/splitdiv.js'), ...words.split(' ')];
    expect(execFileSync(process.execPath, command, { cwd, encoding: 'utf8', stdio: 'pipe' })).not.toBe('');
  }
});
