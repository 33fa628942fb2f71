import { readFileSync } from 'node:fs';
import { fromArrayBuffer } from 'geotiff';
import { run, type Result } from 'splitdiv';
import { describe, expect, it } from 'vitest';
import { hasProgram } from '../../../tools/testing/needs.js';
import { folderWith } from '../../splitdiv/test/folders.js';
import { example, useBrowser } from './browser.js';

const TREE = '((oak:1,beech:2):3,(fern:4,(moss:5,liverwort:6):7):8);';
const SITES = 'site,species\nwood,oak\nwood,beech\ngorge,fern\ngorge,moss\nbog,liverwort\n';

const json = (path: string): Result => JSON.parse(readFileSync(path, 'utf8'));

describe.skipIf(!hasProgram('chromium'))('files in Chromium', () => {
  const open = useBrowser();

  it('says beside a bad file what is wrong, and takes the corrected one', async () => {
    const bad = folderWith({
      'data/tree.nwk': TREE,
      'data/sites.csv': SITES,
      'data/costs.csv': 'site,cost\nwood,5\ngorge,8\nbog,-2\n',
    });
    const good = folderWith({ 'costs.csv': 'site,cost\nwood,5\ngorge,8\nbog,2\n' });
    const app = await open();
    await app.drop([bad('data')]);
    expect(await app.card('data/costs.csv').getByRole('alert').innerText()).toMatch(
      /^data\/costs\.csv, line 4: .*negative/,
    );
    expect(await app.button('Find the best plan').isDisabled()).toBe(true);
    await app.drop([good('costs.csv')]);
    await app.plan();
    await app.type('Budget', 10);
    await app.verdict();
    // Wood and bog: oak, beech and liverwort.
    expect(json(await app.download('plan.json', good()))).toMatchObject({ selected: ['wood', 'bog'], diversity: 27 });

    const budget = app.page.getByRole('spinbutton', { name: 'Budget' });
    await app.type('Budget', -1);
    await budget.blur();
    expect(await budget.inputValue()).toBe('10');

    // Other areas: the lock and the pin are of no use, and the page says so.
    await app.button('Lock in bog').click();
    await app.verdict();
    await app.button('Pin this plan').click();
    const other = folderWith({
      'sites.csv': SITES.replace('bog', 'fen'),
      'costs.csv': 'site,cost\nwood,5\ngorge,8\nfen,2\n',
    });
    await app.drop(['sites.csv', 'costs.csv'].map(other));
    await app.plan();
    expect(await app.page.locator('.standing').innerText()).toMatch(/no longer has .?bog/);
    expect(await app.button('Pin this plan and compare').isDisabled()).toBe(true);
  });

  it('lets roles and names be corrected, and keeps names as text', async () => {
    const [wood, oak] = ['<img src=x onerror=alert(1)>', '<b>oak</b>'];
    const path = folderWith({
      'tree.nwk': TREE.replace('oak', `'${oak}'`),
      'sites.csv': SITES.replace('oak', oak).replaceAll('wood', wood).replace('liverwort', 'liverwart'),
      'money.csv': `site,rent,tax,x,y\n${wood},5,50,0,0\ngorge,8,1,1,0\nbog,2,50,0,1\n`,
    });
    const app = await open();
    await app.drop(['tree.nwk', 'sites.csv', 'money.csv'].map(path));
    await app.page.getByLabel('Role of money.csv').selectOption('Costs');
    await app.card('money.csv').getByLabel('rent').selectOption('costColumn');
    await app
      .card('sites.csv')
      .getByLabel(/liverwart.*liverwort/)
      .check();
    await app.button('Accept 1 match').click();
    await app.card('accepted-names.csv').waitFor();
    await app.plan();
    await app.type('Budget', 10);
    await app.verdict();
    expect(json(await app.download('plan.json', path()))).toMatchObject({ selected: [wood, 'bog'], diversity: 27 });
    expect(readFileSync(await app.download('accepted-names.csv', path()), 'utf8')).toContain('liverwart,liverwort');
    expect(await app.page.locator('.tree svg').textContent()).toContain(oak);
    await app.button('Areas').click();
    await app.page.getByRole('rowheader', { name: wood }).hover();
    expect(await app.page.getByRole('tooltip').innerText()).toContain(wood);
    expect(await app.page.locator('main img, main b').count()).toBe(0);
  });

  it('solves a dropped Marxan folder', async () => {
    const path = folderWith({
      'reserve/input.dat':
        'BLM 1\nINPUTDIR input\nPUNAME pu.dat\nSPECNAME spec.dat\nPUVSPRNAME puvspr.dat\nBOUNDNAME bound.dat\n',
      'reserve/input/pu.dat': 'id,cost,status\n1,3,0\n2,4,0\n3,2,0\n',
      'reserve/input/spec.dat': 'id,target\n1,2\n',
      'reserve/input/puvspr.dat': 'species,pu,amount\n1,1,1\n1,2,1\n1,3,1\n',
      'reserve/input/bound.dat': 'id1,id2,boundary\n1,2,5\n2,3,1\n',
    });
    const app = await open();
    await app.drop([path('reserve')]);
    expect(await app.plan()).toContain('Proved best');
    // Units 1 and 2 cost 7, with a border of 1. The cheapest two cost 5, with a border of 6.
    expect(json(await app.download('plan.json', path()))).toMatchObject({ selected: ['1', '2'], objective: 8 });
    await app.type('Boundary weight', 0);
    await app.verdict();
    expect(json(await app.download('plan.json', path()))).toMatchObject({ selected: ['1', '3'], objective: 5 });

    // The command takes this variant only while its borders cost nothing.
    const parameters = readFileSync(path('reserve/input.dat'), 'utf8').replace('BLM 1', 'BLM 0\nCONNECTIVITYIN 1');
    await app.drop([folderWith({ 'input.dat': parameters })('input.dat')]);
    expect(await app.plan()).toContain('Proved best');
    await app.type('Boundary weight', 1);
    expect(await app.verdict()).toContain('CONNECTIVITYIN changes the problem');
  });

  it('asks for the grid that range maps need, and saves the plan as a raster', async () => {
    const [tree, occurrences, include] = ['tree.nwk', 'ranges.geojson', 'parks.geojson'].map((name) =>
      example(`layers/${name}`),
    );
    const [app, path] = [await open(), folderWith()];
    await app.drop([tree, occurrences, include]);
    const grid = app.card('ranges.geojson').getByLabel(/^--grid /);
    await grid.fill('0.5');
    await grid.press('Enter');
    await app.plan();
    await app.page.getByLabel('Reach a target at least cost').check();
    await app.verdict();
    const truth = (await run({ kind: 'areas', tree, occurrences, include, grid: 0.5, target: '95%' })) as Result;
    const bytes = new Uint8Array(readFileSync(await app.download('plan.tif', path())));
    const [band] = (await (await fromArrayBuffer(bytes.buffer)).readRasters()) as Uint8Array[];
    expect(band.filter((pixel) => pixel === 1)).toHaveLength(truth.objective!);
  });
});
