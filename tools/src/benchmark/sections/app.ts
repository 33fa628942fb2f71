/// <reference lib="dom" />
import { join } from 'node:path';
import { serveApp } from '@splitdiv/app/internal/server';
import type { BenchRun } from 'splitdiv/internal/options';
import { AppDriver } from '../../app-driver.js';
import { rough, table } from '../harness/markdown.js';
import { missingProgram, pathOf } from '../harness/programs.js';
import type { CaseTrial, Context, Section } from '../harness/section.js';

const SECONDS = 60;
const LAPTOP = { width: 1366, height: 720 };

type Task = (app: AppDriver) => Promise<number>;

async function secondsOf(action: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await action();
  return (performance.now() - started) / 1000;
}

async function proved(app: AppDriver): Promise<void> {
  const verdict = await app.verdict();
  if (!verdict.startsWith('Proved')) throw new Error(verdict);
}

const openFlora = (app: AppDriver) =>
  app
    .button(/^Reserves for a flora/)
    .click()
    .then(() => proved(app));

/** The seconds from each step of the slider to its proof, least first. */
async function sliderSteps(app: AppDriver, most: number): Promise<number[]> {
  await openFlora(app);
  const slider = app.page.getByRole('slider', { name: 'Budget' });
  const count = Math.min(most, Number(await slider.getAttribute('max')));
  await slider.press('Home');
  const times: number[] = [];
  for (let step = 0; step < count; step++)
    times.push(await secondsOf(() => app.page.keyboard.press('ArrowRight').then(() => proved(app))));
  return times.sort((a, b) => a - b);
}

async function openFiles(app: AppDriver, files: string[], shown: string): Promise<void> {
  await app.choose(files);
  await app.until('.data .primary:enabled');
  await app.page.evaluate(() => document.querySelector<HTMLElement>('.data .primary')?.click());
  await app.until(shown);
}

/** The longest wait between two frames, while the map is dragged and zoomed and the curve fills in. */
async function longestFrame(app: AppDriver): Promise<number> {
  const { page } = app;
  await app.until('.tree [aria-busy=false] svg');
  await app.until('.tree');
  const watch = await page.evaluateHandle(() => {
    const seen = { last: performance.now(), longest: 0 };
    const frame = (): void => {
      [seen.longest, seen.last] = [Math.max(seen.longest, performance.now() - seen.last), performance.now()];
      requestAnimationFrame(frame);
    };
    frame();
    return seen;
  });
  for (const way of [1, -1, 1, -1]) {
    await page.mouse.move(620, 400);
    await page.mouse.wheel(0, -200 * way);
    await page.mouse.down();
    await page.mouse.move(620 + 200 * way, 400 + 60 * way, { steps: 30 });
    await page.mouse.up();
  }
  return watch.evaluate(({ longest }) => longest / 1000);
}

function tasksOf({ cases, quick }: Context): Record<string, Task> {
  const steps = quick ? 2 : Infinity;
  const flora: Record<string, Task> = {
    'flora: from the click to the proof': (app) => secondsOf(() => openFlora(app)),
    'flora: a step of the slider, median': (app) => sliderSteps(app, steps).then((times) => times[times.length >> 1]),
    'flora: a step of the slider, slowest': (app) => sliderSteps(app, steps).then((times) => times[times.length - 1]),
  };
  if (quick) return Object.fromEntries(Object.entries(flora).slice(-1));
  if (cases === undefined) return flora;
  const inFolder = (folder: string, names: string): string[] =>
    names.split(' ').map((name) => join(cases, 'data', folder, name));
  const africa = inFolder('africa', 'tree.nwk occurrences.csv cells.geojson');
  const mammals = inFolder('mammals', 'tree.nwk occurrences.csv.gz cells.csv');
  const PROOF = '.verdict.proved';
  return {
    ...flora,
    'africa: from the files to the proved best 10 cells': (app) => secondsOf(() => openFiles(app, africa, PROOF)),
    'mammals: from the files to a plan on the map': (app) => secondsOf(() => openFiles(app, mammals, '.map canvas')),
    'mammals: from the files to the proved best 10 cells': (app) => secondsOf(() => openFiles(app, mammals, PROOF)),
    'mammals: the longest frame in panning and zooming': (app) =>
      openFiles(app, mammals, PROOF).then(() => longestFrame(app)),
  };
}

/** Each in a new browser, so that nothing is cached or compiled. */
async function inNewBrowser(task: Task): Promise<BenchRun> {
  const { chromium } = await import('playwright-core');
  const [server, browser] = [await serveApp(0), await chromium.launch({ executablePath: pathOf('chromium') })];
  const blank = {
    objective: null,
    bound: null,
    gap: null,
    provedBy: null,
    stoppedBy: null,
    goal: null,
    peakMegabytes: null,
  };
  try {
    const page = await browser.newPage({ viewport: LAPTOP });
    page.setDefaultTimeout(1000 * SECONDS);
    await page.goto(server.url, { waitUntil: 'networkidle' });
    return { ...blank, status: 'optimal', seconds: await task(new AppDriver(page)), error: null };
  } catch (error) {
    return { ...blank, status: 'failed', seconds: SECONDS, error: (error as Error).message.split('\n')[0] };
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}

export const app: Section = {
  name: 'app',
  repeats: 3,
  obstacle: () => missingProgram('chromium'),
  trials: (context) =>
    Object.entries(tasksOf(context)).map(([problem, task]): CaseTrial => ({
      problem,
      solver: 'none',
      mode: 'full',
      timeLimit: SECONDS,
      run: () => inNewBrowser(task),
    })),
  render: (rows) =>
    table(
      ['task', 'seconds'],
      rows.map(({ problem, seconds, solved }) => [problem, solved ? rough(seconds) : 'failed']),
    ),
};
