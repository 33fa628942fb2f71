import type { Command } from 'commander';
import { InputError } from 'splitdiv/internal/options';
import { printLines } from '../terminal/output.js';

const USUAL_PORT = 7357;

/** By platform, the program that opens an address in the user's browser. */
const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

function portIn(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw new InputError(`--port takes a number from 0 to 65535, not "${text}".`);
}

async function serve(port: number | undefined): Promise<{ url: string }> {
  const { serveApp } = await import('@splitdiv/app/internal/server');
  return serveApp(port ?? USUAL_PORT).catch((error: NodeJS.ErrnoException) => {
    if (error.syscall !== 'listen') throw error;
    if (port === undefined) return serveApp(0);
    const cause = error.code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${error.code})`;
    throw new InputError(`Port ${port} ${cause}. Choose another, or --port 0 for any free one.`);
  });
}

export function registerApp(program: Command): void {
  program
    .command('app')
    .description('explore plans in your browser; the data stays on this machine')
    .option('--port <n>', `the port on 127.0.0.1, or 0 for any free one (default: ${USUAL_PORT} if it is free)`, portIn)
    .option('--no-open', 'only print the address')
    .action(async ({ port, open }: { port?: number; open: boolean }) => {
      const { url } = await serve(port);
      printLines([`splitdiv is at ${url}`, 'Press Ctrl-C to stop.']);
      if (!open) return;
      const { spawn } = await import('node:child_process');
      // Where there is no browser, the address is enough.
      spawn(OPENERS[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
        .on('error', () => {})
        .unref();
    });
}
