import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { checkInputs, run } from 'splitdiv';
import { expect, it } from 'vitest';
import { hasProgram } from '../../../../tools/testing/needs.js';
import { reload } from '../../dist/node/report/reload.js';
import { folderWith } from '../folders.js';

function layers() {
  const at = folderWith({});
  cpSync(fileURLToPath(new URL('../../../../test-data/layers', import.meta.url)), at('a'), { recursive: true });
  return at;
}

it('finds a folder of rasters again after a move, and notices a change in it', async () => {
  const at = layers();
  const solve = (home: string) =>
    run({
      kind: 'areas',
      occurrences: at(`${home}/models`),
      costs: at(`${home}/prices.asc`),
      threshold: 0.5,
      size: '1:2',
      outDir: at('run'),
      jobs: 1,
    });
  const points = (): number => readdirSync(at('run/points')).length;
  const result = await solve('a');
  const stored = points();
  renameSync(at('a'), at('b'));
  expect((await reload(result, [at('b')])).data.units).toHaveLength(192);
  await solve('b');
  expect(points()).toBe(stored);
  const model = at('b/models/Alba_una.asc');
  writeFileSync(model, readFileSync(model, 'utf8').replace('0.9', '0.8'));
  expect((await reload(result, [at('b')])).data.leftOut!.join()).toContain('Alba_una.asc has changed');
  await solve('b');
  expect(points()).toBe(stored + 2);
});

it('reports the progress of overlays, in a check too, and of writing', async () => {
  const [at, stages] = [layers(), [] as string[]];
  const onProgress = ({ stage }) => void stages.push(stage);
  await checkInputs({ occurrences: at('a/models'), grid: 1, onProgress });
  expect(stages).toContain('reading the inputs: raster 2 of 6, overlaying row 3 of 12');
  await run({ kind: 'areas', occurrences: at('a/ranges.geojson'), grid: 1, size: 1, out: at('plan.csv'), onProgress });
  expect(stages).toContain('reading the inputs: overlaying range 6 of 6');
  expect(stages.at(-1)).toBe('writing the outputs');
});

it.skipIf(!hasProgram('gdallocationinfo')).each([0.5, '50km'])(
  'writes a grid of %s where GDAL finds the records',
  async (grid) => {
    const at = layers();
    const occurrences = { text: 'species,lon,lat\na,20.1,-30.1\nb,20.1,-30.1\nc,23.2,-32.3\n' };
    await run({ kind: 'areas', occurrences, grid, size: 1, out: at('plan.tif') });
    const input = '20.1 -30.1\n23.2 -32.3\n22 -31\n';
    expect(execFileSync('gdallocationinfo', ['-valonly', '-wgs84', at('plan.tif')], { input, encoding: 'utf8' })).toBe(
      '1\n0\n255\n',
    );
  },
);
