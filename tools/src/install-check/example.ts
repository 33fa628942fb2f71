import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { runModule } from './programs.js';

/** The first `js` block of a README, run in `folder`, prints what the comments on its `console.log` lines say. */
export function checkExample(readme: string, folder: string, adapt = (code: string) => code): void {
  const [, code = ''] = /^```js\n([^]*?)^```/m.exec(readFileSync(readme, 'utf8')) ?? [];
  const promised = Array.from(code.matchAll(/^console\.log.*; \/\/ (.*)$/gm), ([, line]) => line);
  assert.ok(promised.length > 0, `${readme} has no example that says what it prints`);
  assert.deepEqual(runModule(folder, adapt(code)).trim().split('\n'), promised, readme);
}
