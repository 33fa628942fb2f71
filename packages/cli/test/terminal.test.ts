import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { hasProgram } from '../../../tools/testing/needs.js';
import { folderWith, splitdiv } from './command.js';

const BIN = fileURLToPath(new URL('../bin/splitdiv.js', import.meta.url));
const FILES = {
  'tree.nwk': '((fox:4,owl:6):2,(hare:3,vole:2):1);',
  'star.nwk': `(${Array.from({ length: 400 }, (_, at) => `taxon${at}:${at + 1}`).join()});`,
  'star.yaml': 'version: 1\nkind: taxa\ntree: star.nwk\nsize: 300\n',
  'sites.csv': 'area,taxon\nheath,fox\nheath,hare\nwood,owl\nwood,vole\nfen,vole\n',
  'costs.csv': 'area,cost\nheath,10\nwood,20\nfen,40\n',
  'borders.csv': 'id1,id2,boundary\nheath,wood,1\nwood,fen,3\n',
};
const ON_TERMINAL = ['script', '-qec'];

/** `$S` is the command. */
function inShell(line: string, [program, flag] = ['sh', '-c']) {
  const at = folderWith(FILES);
  const env = { ...process.env, NODE: process.execPath, BIN };
  const args = [flag, line.replaceAll('$S', '"$NODE" "$BIN"'), '/dev/null'];
  return { at, ...spawnSync(program, args, { cwd: at(), env, encoding: 'utf8' }) };
}

describe('standard input', () => {
  it.each([
    '$S areas --tree tree.nwk --occurrences - -k 1 < sites.csv',
    'gzip < tree.nwk | $S areas --tree - --occurrences sites.csv -k 1',
    'echo wood | $S score - --tree tree.nwk --occurrences sites.csv',
  ])('is read by %s', (line) => {
    expect(JSON.parse(inShell(`${line} --json`).stdout)).toMatchObject({ selected: ['wood'], diversity: 11 });
  });

  it('is kept in the --out-dir, for status', () => {
    const solve = '$S areas --tree tree.nwk --occurrences - -k 1:2 --out-dir out < sites.csv > /dev/null';
    const { stdout } = inShell(`${solve} && rm sites.csv && cd out && $S status . --json`);
    expect(JSON.parse(stdout)).toMatchObject({ complete: true, steps: [{ points: 2, finished: 2 }] });
  });

  it.each([
    ['$S areas --tree - --occurrences - -k 1', '--tree and --occurrences'],
    ['$S areas --occurrences - -k 1 --out sites.csv', 'would replace the input'],
    ['$S areas --occurrences sites.csv -k 1 --report -', '--report needs a path'],
    ["$S areas --occurrences '-#sheet' -k 1 --out sites.csv", 'would replace the input'],
    ['$S run -', 'must be a file'],
    ['$S status -', 'must be a file'],
    ['$S bench -', 'must be a file'],
  ])('refuses %s', (line, message) => {
    const { status, stderr, at } = inShell(`${line} < sites.csv`);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(readFileSync(at('sites.csv'), 'utf8')).toBe(FILES['sites.csv']);
  });
});

describe('a long selection', () => {
  const LINE = '$S taxa --tree star.nwk -k 300';
  const named = (text: string): number => text.match(/taxon\d+/g)?.length ?? 0;

  it('is whole in a pipe', () => expect(named(inShell(LINE).stdout)).toBe(300));

  it.skipIf(!hasProgram('script'))('is cut short on a terminal, after the summary', () => {
    const { stdout } = inShell(LINE, ON_TERMINAL);
    expect(stdout).toMatch(/Status[^]*Selected 300/);
    expect(named(stdout)).toBeLessThan(100);
    expect(stdout).toContain(`and ${300 - named(stdout)} more; --out`);
  });

  it.skipIf(!hasProgram('script'))('points to no flag that the command lacks', () => {
    const { stdout } = inShell('$S run star.yaml', ON_TERMINAL);
    expect(stdout).toContain(`and ${300 - named(stdout)} more; --json or a pipe`);
  });
});

it.each(['areas --target 100%', 'score -'])('%s shows the cost apart from its boundary term', (command) => {
  const data = '--tree tree.nwk --occurrences sites.csv --costs costs.csv --boundary borders.csv --blm 2';
  const { stdout } = inShell(`printf 'heath\\nwood\\n' | $S ${command} ${data}`);
  expect(stdout).toMatch(/^Cost +30\nBoundary +3 long, which adds 6 at a BLM of 2\nTotal cost +36$/m);
});

it('calls the cost of an alternative by the name that the summary gives it', () => {
  const data = '--tree tree.nwk --occurrences sites.csv --costs costs.csv --boundary borders.csv --blm 2';
  expect(inShell(`$S areas --target 50% --alternatives 2 ${data}`).stdout).toMatch(/total cost +proved/);
});

it('starts a ranking with its summary', () => {
  expect(inShell('$S rank --tree tree.nwk --occurrences sites.csv').stdout).toMatch(/^Ranked 3 areas\.\nOrder /);
});

it.each([[[]], [['areas']]])('the help of %j opens with examples, and leaves most flags to --all', async (words) => {
  const help = async (...more: string[]) => (await splitdiv([...words, '--help', ...more])).stdout;
  const [brief, whole] = [await help(), await help('--all')];
  expect(brief).toMatch(/^Examples:\n[^]*--budget[^]*--all/);
  expect(brief.match(/^ {2}-/gm)?.length).toBeLessThan(17);
  expect(whole).toContain('--encoding');
});
