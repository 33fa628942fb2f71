import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildModel, buildProblem, writeLp } from '@splitdiv/core';
import { loadBackdrop } from '@splitdiv/report';
import { chromium, type Browser, type Page } from 'playwright-core';
import { build } from 'rolldown';
import { run, type Result } from 'splitdiv';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { findProgram, hasProgram } from '../testing/needs.js';

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));
const DATA = here('../../test-data');

const HIGHS = { solver: 'highs', builtInSearch: false, timeLimit: 30 };

let folder: string;
const complaints: string[] = [];

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'splitdiv-test-'));
  await build({
    input: here('../testing/browser-page.js'),
    platform: 'browser',
    // With no stand-ins for Node's modules, any import of one is unresolved.
    onLog(_, { code, id, exporter, message }) {
      // lerc and sql.js ask for these only after they have found themselves in Node.
      const isGuarded =
        (exporter === 'module' && id?.includes('node_modules/lerc/')) ||
        (/^node:(fs|crypto)$/.test(exporter ?? '') && id?.includes('node_modules/sql.js/'));
      if (code === 'UNRESOLVED_IMPORT' && !isGuarded) complaints.push(message);
    },
    output: { dir: folder, minify: true },
  });
});
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(() => rmSync(folder, { recursive: true }));

it('core, search, readers, report and the solving path bundle for a browser', () => {
  expect(complaints.splice(0)).toEqual([]);
  expect(readFileSync(join(folder, 'browser-page.js'), 'utf8')).toContain('throughLibrary');
});

describe.skipIf(!hasProgram('chromium'))('the bundle in Chromium', () => {
  let browser: Browser;
  let page: Page;

  const fileOf = (name: string) => (existsSync(join(folder, name)) ? join(folder, name) : join(DATA, name));
  const call = (name: string, argument: unknown) =>
    page.evaluate(([name, argument]) => (globalThis as any).splitdiv[name as string](argument), [name, argument]);

  /** Answers every request from the disk, so none reaches the network. */
  async function open(path: string, html: string): Promise<Page> {
    const opened = await browser.newPage();
    opened.on('pageerror', (error) => complaints.push(error.message));
    opened.on('console', (message) => /Content.Security/.test(message.text()) && complaints.push(message.text()));
    await opened.route('**', (route) => {
      const { pathname } = new URL(route.request().url());
      if (pathname === path) return route.fulfill({ contentType: 'text/html; charset=utf-8', body: html });
      const file = fileOf(pathname.replace(/^\/(data\/)?/, ''));
      return existsSync(file) ? route.fulfill({ path: file }) : route.fulfill({ status: 404 });
    });
    await opened.goto(`https://splitdiv.test${path}`);
    return opened;
  }

  /** The optimum that HiGHS proves in Node, with none of our search. */
  async function truthOf({ kind, ...inputs }: Record<string, string>, goal: object): Promise<Result> {
    const paths = Object.fromEntries(Object.entries(inputs).map(([role, name]) => [role, fileOf(name)]));
    const result = (await run({ kind, ...paths, ...goal, ...HIGHS } as never)) as Result;
    expect(result.status).toBe('optimal');
    return result;
  }

  beforeAll(async () => {
    writeFileSync(join(folder, 'sites.csv.gz'), gzipSync(readFileSync(join(DATA, 'flora/occurrences.csv'))));
    const costs = readFileSync(join(DATA, 'reef/costs.csv'), 'utf8').trim().split('\n');
    const rows = costs.map((line) => line.split(',').map((cell) => (Number.isNaN(+cell) ? cell : +cell)));
    await writeExcelFile(rows).toFile(join(folder, 'costs.xlsx'));
    browser = await chromium.launch({ executablePath: findProgram('chromium') });
    page = await open('/', '<script type="module" src="/browser-page.js"></script>');
  });
  afterAll(() => browser?.close());

  const flora = { kind: 'areas', tree: 'flora/tree.nwk', occurrences: 'sites.csv.gz', costs: 'flora/areas.csv' };
  const reef = { kind: 'taxa', tree: 'reef/tree.nwk', costs: 'costs.xlsx' };

  it.each([
    ['areas', { ...flora, geometry: 'flora/cells.geojson' }, { target: 1 }],
    ['taxa', reef, { budget: 60 }],
    ['viable taxa', { kind: 'taxa', tree: 'small/tree.nwk', foodWeb: 'small/web-with-loop.csv' }, { size: 3 }],
  ])('proves the best %s from bytes, by the packages and by the library', async (_, request, goal) => {
    const truth = await truthOf(request, goal);
    const proved = { status: 'optimal', objective: expect.closeTo(truth.objective!, 6) };
    expect(await call('throughPackages', [request, goal])).toMatchObject({ ...proved, violations: [] });
    const { result } = await call('throughLibrary', { ...request, ...goal });
    expect(result).toMatchObject(proved);
    const hashes = ({ inputs }: Result) => inputs.map(({ sha256 }) => sha256);
    expect(hashes(result)).toEqual(hashes(truth));
  });

  it('writes the same LP as Node does', async () => {
    const [input, goal] = [{ tree: readFileSync(join(DATA, 'reef/tree.nwk'), 'utf8') }, { size: 5 }];
    expect(await call('lpOf', [input, goal])).toBe(writeLp(buildModel(buildProblem(input, goal))));
  });

  it('loads the same coasts as Node does', async () => {
    const geography = {
      lonLat: true,
      points: [
        [12, -40],
        [32, -20],
      ],
    };
    const { coasts } = await call('backdropOf', geography);
    expect(coasts.length).toBeGreaterThan(0);
    expect(coasts).toEqual((await loadBackdrop(geography))?.coasts);
  });

  it('writes a report whose charts are drawn, and whose minified scripts pass its policy', async () => {
    const { html } = await call('throughLibrary', { ...flora, size: '1:2' });
    const report = await open('/report.html', html);
    expect(await report.locator('.verdict').textContent()).toContain('Proved best');
    expect(await report.locator('#figure-range-diversity .wide [aria-label=dot] circle').count()).toBe(2);
    expect(await report.locator('.table.live').count()).toBeGreaterThan(0);
    expect(await report.locator('[role=tooltip]').count()).toBe(1);
  });
});
