import { readdir, readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const SITE = fileURLToPath(new URL('../site', import.meta.url));
const LOOPBACK = '127.0.0.1';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

const HEADERS = {
  // The page states this too, but a worker takes its policy only from a header.
  'Content-Security-Policy': "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-cache',
};

export interface AppServer {
  readonly url: string;
  close(): Promise<void>;
}

/** By address. A request is only ever looked up here, so it can name no other file. */
async function siteFiles(): Promise<Map<string, string>> {
  const names = (await readdir(SITE, { recursive: true })).filter((name) => extname(name) !== '');
  const files = new Map(names.map((name) => [`/${name.split(sep).join('/')}`, join(SITE, name)]));
  return files.set('/', join(SITE, 'index.html'));
}

async function respond(files: Map<string, string>, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const send = (status: number, body: string | Buffer, type = 'text/plain'): void =>
    void response.writeHead(status, { ...HEADERS, 'Content-Type': `${type}; charset=utf-8` }).end(body);
  // Another site's name can be made to point here.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? '')) return send(403, 'Use 127.0.0.1.');
  if (request.method !== 'GET' && request.method !== 'HEAD') return send(405, 'This server takes no data.');
  const path = files.get(request.url?.split('?')[0] ?? '');
  const body = path && (await readFile(path).catch(() => undefined));
  return body ? send(200, body, TYPES[extname(path)]) : send(404, 'There is no such page.');
}

/** Serves the app, and nothing else, to this machine alone. Port 0 takes any that is free. */
export async function serveApp(port: number): Promise<AppServer> {
  const files = await siteFiles();
  const server = createServer((request, response) => void respond(files, request, response));
  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, LOOPBACK, resolve));
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}
