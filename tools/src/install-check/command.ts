import assert from 'node:assert/strict';
import { readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { node, ROOT, run } from './programs.js';

const flora = (file: string): string => join(ROOT, 'test-data/flora', file);
const reef = (file: string): string => join(ROOT, 'test-data/reef', file);

const AREAS = ['areas', '--tree', flora('tree.nwk'), '--occurrences', flora('occurrences.csv'), '--target', '100%'];
const TAXA = ['taxa', '--tree', reef('tree.nwk'), '--food-web', reef('foodweb.csv'), '--size', '50%'];

/** The solvers that come from npm run in workers, whose files a package can easily lack. Presolve might bypass them. */
const JOBS = [AREAS, ...['glpk.js', 'highs'].map((solver) => [...TAXA, '--solver', solver, '--no-presolve'])];

function provedObjective(json: string): number {
  const { status, objective } = JSON.parse(json) as { status: string; objective: number };
  assert.equal(status, 'optimal');
  return objective;
}

/** The command installed in `folder` proves the same optima as the checkout's, and writes a map and a report. */
export function checkCommand(folder: string, command = join(folder, 'node_modules/.bin/splitdiv')): void {
  const installed = (args: readonly string[]): string => run(folder, command, args);
  const loader = join(realpathSync(command), '../bundle-loader.js');
  assert.equal(node(folder, ['-p', 'require(process.argv[1]).isCurrent()', loader]).trim(), 'true', 'it has no bundle');
  for (const job of JOBS) {
    const found = provedObjective(installed([...job, '--json']));
    const expected = provedObjective(node(ROOT, ['packages/cli/bin/splitdiv.js', ...job, '--json']));
    assert.equal(found, expected, job.join(' '));
  }
  assert.match(installed([...TAXA.slice(0, -1), '5:6', '--jobs', '2']), /optimal[^]*optimal/);
  installed([...AREAS, '--geometry', flora('cells.geojson'), '--out', 'chosen.geojson', '--report', 'report.html']);
  assert.match(readFileSync(join(folder, 'report.html'), 'utf8'), /<svg/);
  assert.match(readFileSync(join(folder, 'chosen.geojson'), 'utf8'), /"Polygon"|"MultiPolygon"/);
}
