import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { request, type RequestOptions } from 'node:http';
import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';

const COMMAND = fileURLToPath(new URL('../bin/splitdiv.js', import.meta.url));

it('serves the app on loopback, and nothing else', async () => {
  const child = spawn(process.execPath, [COMMAND, 'app', '--port', '0', '--no-open']);
  onTestFinished(() => void child.kill());
  const [, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(String(await once(child.stdout, 'data')))!;
  async function ask(options: RequestOptions) {
    const [response] = await once(request({ host: '127.0.0.1', port, ...options }).end(), 'response');
    return response.resume();
  }
  const page = await ask({ path: '/' });
  expect(page.headers['content-type']).toContain('text/html');
  expect((await ask({ path: '/worker.js' })).headers['content-security-policy']).toContain("default-src 'self'");
  for (const path of ['/../server/serve.js', '/%2e%2e/main.js', '/parts', '/package.json'])
    expect((await ask({ path })).statusCode, path).toBe(404);
  expect((await ask({ method: 'POST' })).statusCode).toBe(405);
  expect((await ask({ headers: { host: 'elsewhere.test' } })).statusCode).toBe(403);

  const second = spawnSync(process.execPath, [COMMAND, 'app', '--port', port, '--no-open'], { encoding: 'utf8' });
  expect(second).toMatchObject({ status: 2, stderr: expect.stringContaining(`Port ${port} is in use`) });
});
