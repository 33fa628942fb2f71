import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { serialize } from 'node:v8';
import { describe, expect, it, onTestFinished } from 'vitest';
import { findProgram } from '../../../tools/testing/needs.js';
import { endless, knapsack } from './models.js';
import { everySolver } from './support.js';

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** The state and the parent of a process. */
function statOf(pid: string) {
  try {
    return readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  } catch {
    return ['Z'];
  }
}

/** Starts a caller in a process group of its own, as a shell does, and waits for its first solution. */
async function startCaller(name: string) {
  const folder = mkdtempSync(join(tmpdir(), 'splitdiv-test-'));
  const env = { ...process.env, TMPDIR: folder };
  const caller = spawn(process.execPath, [here('caller.mjs'), name, 'main'], { detached: true, env });
  onTestFinished(() => {
    caller.kill('SIGKILL');
    rmSync(folder, { recursive: true });
  });
  let output = '';
  const closed = once(caller, 'close');
  caller.stdin.end(serialize(endless().model));
  await once(
    caller.stdout.on('data', (text) => (output += text)),
    'data',
  );
  const children = readdirSync('/proc').filter((pid) => statOf(pid)[1] === `${caller.pid}`);
  return async (signal: string) => {
    process.kill(-caller.pid, signal);
    await closed;
    await expect.poll(() => children.filter((pid) => statOf(pid)[0] !== 'Z'), { timeout: 30_000 }).toEqual([]);
    expect(readdirSync(folder)).toEqual([]);
    return { children, lastLine: output.trim().split('\n').at(-1) };
  };
}

for (const { name, solver } of everySolver) {
  describe.skipIf(!solver || process.platform !== 'linux')(`a program using ${name}`, () => {
    it('gets the best solution on Ctrl-C, and leaves nothing', async () => {
      const endWith = await startCaller(name);
      expect((await endWith('SIGINT')).lastLine).toBe('feasible');
    });

    if (/^(cbc|glpk|cbc-native)$/.test(name)) {
      it.skipIf(!findProgram('setpriv'))('leaves nothing when it is killed', async () => {
        const endWith = await startCaller(name);
        expect((await endWith('SIGKILL')).children).toHaveLength(1);
      });
    }

    if (/^(cbc|glpk\.js|glpk-native)$/.test(name)) {
      it('solves from a worker thread, and then exits', () => {
        const input = serialize(knapsack(1).model);
        expect(`${execFileSync(process.execPath, [here('caller.mjs'), name, 'worker'], { input })}`).toMatch(
          /optimal\n$/,
        );
      });
    }
  });
}
