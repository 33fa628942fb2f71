import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { unzipSync } from 'fflate';
import { run, type Request, type Result } from 'splitdiv';
import { describe, expect, it } from 'vitest';
import { hasProgram } from '../../../tools/testing/needs.js';
import { folderWith } from '../../splitdiv/test/folders.js';
import { example, useBrowser } from './browser.js';

const COMMAND = fileURLToPath(new URL('../../cli/bin/splitdiv.js', import.meta.url));

const flora = {
  kind: 'areas',
  tree: example('flora/tree.nwk'),
  occurrences: example('flora/occurrences.csv'),
  costs: example('flora/areas.csv'),
  geometry: example('flora/cells.geojson'),
} as const;

const solved = (request: Request) => run(request) as Promise<Result>;
const json = (path: string) => JSON.parse(readFileSync(path, 'utf8'));

describe.skipIf(!hasProgram('chromium'))('planning in Chromium', () => {
  const open = useBrowser();

  async function openFlora() {
    const app = await open();
    await app.button(/^Reserves for a flora/).click();
    expect(await app.verdict()).toContain('Proved best');
    return app;
  }

  it('locks by a click on the map, prices the lock, and saves what the command would', async () => {
    const [app, path] = [await openFlora(), folderWith()];
    const { page } = app;
    await app.type('Budget', 400);
    await app.verdict();
    const free = await solved({ ...flora, budget: 400 });

    await page.mouse.move(425, 450);
    const tooltip = await page.getByRole('tooltip').innerText();
    const [, name] = /^(\w+) · Not chosen/.exec(tooltip)!;
    const records = readFileSync(flora.occurrences, 'utf8').split('\n');
    expect(tooltip).toContain(`${records.filter((line) => line.startsWith(`${name},`)).length} taxa`);
    await page.mouse.click(425, 450);
    writeFileSync(path('in.txt'), name);
    const outputs = { out: [path('truth.csv'), path('truth.geojson')] };
    const locked = await solved({ ...flora, budget: 400, include: path('in.txt'), ...outputs });
    const price = Number((free.objective! - locked.objective!).toPrecision(3));
    expect(price).toBeGreaterThan(0);
    await expect
      .poll(() => app.verdict(), { timeout: 30_000 })
      .toContain(`This lock costs ${price.toLocaleString('en')} of diversity`);

    expect(json(await app.download('plan.json', path()))).toMatchObject({
      status: 'optimal',
      objective: locked.objective,
    });
    for (const ending of ['csv', 'geojson'])
      expect(readFileSync(await app.download(`plan.${ending}`, path()), 'utf8')).toBe(
        readFileSync(path(`truth.${ending}`), 'utf8'),
      );
    if (hasProgram('ogrinfo')) {
      const where = ['-al', '-so', '-where', 'selected=1', await app.download('plan.gpkg', path())];
      expect(execFileSync('ogrinfo', where, { encoding: 'utf8' })).toContain(
        `Feature Count: ${locked.selected.length}\n`,
      );
    }
    const report = readFileSync(await app.download('plan.html', path()), 'utf8');
    for (const part of ['Proved best', `Locked in: ${name}`, 'data-lines="coasts"']) expect(report).toContain(part);

    const scenario = readFileSync(await app.download('splitdiv-plan.yaml', path()), 'utf8');
    const packed = unzipSync(readFileSync(await app.download('splitdiv-plan.zip', path())));
    const unpacked = folderWith(packed);
    expect(readFileSync(unpacked('splitdiv-plan.yaml'), 'utf8')).toBe(scenario);
    const args = /run: splitdiv (.*)/.exec(scenario)![1].split(' ');
    execFileSync(process.execPath, [COMMAND, ...args], { cwd: unpacked(), stdio: 'pipe' });
    expect(json(unpacked('splitdiv-plan-result.json'))).toMatchObject({
      objective: locked.objective,
      selected: locked.selected,
    });
  });

  it('works by keyboard: the slider, a lost branch, a lock and a comparison', async () => {
    const [app, path] = [await openFlora(), folderWith()];
    const { page } = app;
    const slider = page.getByRole('slider', { name: 'Budget' });
    for (const key of ['Home', 'PageUp', 'PageUp', 'ArrowRight']) await slider.press(key);
    await app.verdict();
    const budget = Number(await page.getByRole('spinbutton', { name: 'Budget' }).inputValue());
    const first = await solved({ ...flora, budget });
    await app.button('Pin this plan').press('Enter');

    await page.locator('[aria-busy=false] .lost button').nth(4).press('Enter');
    expect(await page.locator('.picked').innerText()).toContain('none chosen');
    await app.button('Areas').press('Enter');
    const homes = await page.locator('.units tbody th').allInnerTexts();
    expect(homes.length).toBeGreaterThan(0);
    expect(homes.filter((home) => first.selected.includes(home))).toEqual([]);

    await page.getByRole('searchbox').fill(first.selected[0]);
    await app.button(`Lock out ${first.selected[0]}`).press('Enter');
    await app.verdict();
    await app.button('Pin this plan and compare').press('Enter');
    const second = await solved({ ...flora, budget, lockOut: first.selected[0] });
    expect(await app.verdict()).toContain('Both are proved best');
    expect(json(await app.download('comparison.json', path()))).toMatchObject({
      first: { objective: first.objective },
      second: { objective: second.objective },
      onlyFirst: expect.arrayContaining([first.selected[0]]),
    });

    await app.button('Unpin the second').press('Enter');
    await page.getByLabel('Measure').selectOption('Number of taxa');
    await app.button('Pin this plan and compare').click();
    await page.getByText(/are not on one scale\.$/).waitFor();
    expect(await page.locator('.pins li').last().innerText()).toContain('Number of taxa');
  });

  it('shows drafts of a hard problem, stops with a true bound, and drops it for an easier one', async () => {
    const [app, path] = [await openFlora(), folderWith()];
    const { page } = app;
    await page.getByLabel('Measure').selectOption('A share of each range');
    await app.type('Budget', 3000);
    await page.getByText(/The best so far is within [\d.]+%/).waitFor();
    expect(await app.button('Download').isDisabled()).toBe(true);
    await app.button('Stop').click();
    expect(await app.verdict()).toContain('Not proved optimal');
    const stopped = json(await app.download('plan.json', path()));
    expect(stopped).toMatchObject({ status: 'feasible', stoppedBy: 'interrupt', settings: { minAmount: '17%' } });
    expect(stopped.bound).toBeGreaterThan(stopped.objective);

    await app.button('Search again').click();
    await app.button('Stop').waitFor();
    await page.getByLabel('Measure').selectOption('Diversity');
    await page.getByLabel('Reach a target at least cost').check();
    await app.type('Target', 60);
    await app.type('Boundary weight', 0.5);
    expect(await app.verdict()).toContain('Proved best');
    const { objective } = await solved({ ...flora, target: '60%', blm: 0.5 });
    expect(json(await app.download('plan.json', path())).objective).toBeCloseTo(objective!, 6);
  });

  it('shows the reef’s web and tree, follows the diet, and fills in the curve', async () => {
    const [app, path] = [await open(), folderWith()];
    await app.button(/^Taxa on a reef/).click();
    await app.type('Size', 12);
    await app.type('Diet', 10);
    expect(await app.verdict()).toContain('Proved best');
    const reef = { tree: example('reef/tree.nwk'), foodWeb: example('reef/foodweb.csv') };
    const { objective } = await solved({ kind: 'taxa', ...reef, size: 12, diet: '10%' });
    expect(json(await app.download('plan.json', path())).objective).toBeCloseTo(objective!, 6);
    for (const name of ['The food web of the selection', 'Branches kept and lost'])
      await app.page.getByRole('img', { name }).waitFor();
    await app.page.locator('.curve circle').nth(3).waitFor();
  });
});
