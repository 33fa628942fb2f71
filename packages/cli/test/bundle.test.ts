import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { folderWith, small, splitdiv, timeless } from './command.js';

const BIN = fileURLToPath(new URL('../bin', import.meta.url));
const { BUNDLE, CACHE } = createRequire(import.meta.url)('../bin/bundle-loader.js');
const inNode = (...args: string[]) => execFileSync(process.execPath, args, { encoding: 'utf8' }).trim();

describe('the choice between the bundle and the compiled files', () => {
  function checkout() {
    const at = folderWith({
      'package.json': '{ "type": "module" }',
      'tsconfig.json': '{}',
      'dist/.tsbuildinfo': '{}',
      'dist/main.js': "export const main = () => console.log('compiled');",
      'dist/bundle/main.cjs': "(exports) => (exports.main = () => console.log('bundled'))",
      [`dist/bundle/${CACHE}/.keep`]: '',
    });
    cpSync(BIN, at('bin'), { recursive: true });
    const { size, mtimeMs } = statSync(at('dist/.tsbuildinfo'));
    writeFileSync(at('dist/bundle/stamps.json'), JSON.stringify({ 'dist/.tsbuildinfo': `${size} ${mtimeMs}` }));
    return { at, ran: () => inNode(at('bin/splitdiv.js')) };
  }

  it('leaves a bundle once the compiler has run again, in a checkout only', () => {
    const { at, ran } = checkout();
    expect(ran()).toBe('bundled');
    appendFileSync(at('dist/.tsbuildinfo'), ' ');
    expect(ran()).toBe('compiled');
    rmSync(at('tsconfig.json'));
    expect(ran()).toBe('bundled');
  });

  it('leaves an unfinished bundle', () => {
    const { at, ran } = checkout();
    rmSync(at('dist/bundle/stamps.json'));
    expect(ran()).toBe('compiled');
  });

  it('does without a cache that V8 refuses, and writes none', () => {
    const { at, ran } = checkout();
    const cache = at(`dist/bundle/${CACHE}/main.cjs.bin`);
    writeFileSync(cache, 'from another V8'.repeat(20));
    expect(ran()).toBe('bundled');
    expect(readFileSync(cache, 'utf8')).toBe('from another V8'.repeat(20));
  });

  it('watches every package', () => {
    const watched = Object.keys(JSON.parse(readFileSync(join(BUNDLE, 'stamps.json'), 'utf8')));
    expect(watched.filter((path) => path.endsWith('.tsbuildinfo'))).toHaveLength(
      readdirSync(join(BIN, '../..')).length,
    );
  });
});

it('has a cache that this Node accepts for every file, and each of them loads', () => {
  const script = `const { BUNDLE, CACHE, compile, load } = require(${JSON.stringify(join(BIN, 'bundle-loader.js'))});
    const files = fs.readdirSync(BUNDLE).filter((file) => file.endsWith('.cjs') && !file.startsWith('start-'));
    const cacheOf = (file) => fs.readFileSync(path.join(BUNDLE, CACHE, file + '.bin'));
    const refused = files.filter((file) => compile(path.join(BUNDLE, file), cacheOf(file)).cachedDataRejected);
    for (const file of files) if (!fs.existsSync(path.join(BUNDLE, 'start-' + file))) load('./' + file);
    console.log(JSON.stringify(refused));`;
  expect(inNode('-e', script)).toBe('[]');
});

it.each([
  ['worker threads', '--size 1:3 --jobs 2'],
  ['glpk.js', '--size 2 --solver glpk.js --no-presolve'],
  ['highs', '--size 2 --solver highs --no-presolve'],
])('answers as the compiled files do, with %s', async (_, flags) => {
  const args = ['areas', '--tree', small('tree.nwk'), '--occurrences', small('occurrences.csv'), ...flags.split(' ')];
  const answer = async (SPLITDIV_DEBUG: string) =>
    timeless(JSON.parse((await splitdiv([...args, '--json'], { env: { SPLITDIV_DEBUG } })).stdout));
  expect(await answer('')).toEqual(await answer('1'));
});
