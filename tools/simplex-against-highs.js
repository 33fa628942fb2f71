// Times our simplex method and the incremental HiGHS on the same relaxations: node tools/simplex-against-highs.js DATA
import { readDataset } from '@splitdiv/readers';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { freeUnits } from '../packages/core/dist/choice/fixing.js';
import { completed } from '../packages/core/dist/util/work.js';
import { Lagrangian } from '../packages/search/dist/bounds/lagrangian.js';
import { elasticProgram } from '../packages/search/dist/linear/elastic-program.js';
import { Simplex } from '../packages/search/dist/linear/simplex.js';
import { isFractional } from '../packages/search/dist/loop/levels.js';
import { Root } from '../packages/search/dist/plans/root.js';
import { searchTargets } from '../packages/search/dist/plans/target-plan.js';
import { aimAt, boundsCost } from '../packages/search/dist/remainder/aim.js';
import { targetRemainder } from '../packages/search/dist/remainder/open-remainder.js';
import { ANY_COUNT } from '../packages/search/dist/remainder/subproblem.js';
import { openSearch } from '../packages/search/dist/state/open.js';
import { inHighs } from '../packages/search/test/highs-program.js';

const DIVES = 20;
const MARXAN = { kind: 'marxan', project: 'input.dat' };
const REEF = { kind: 'taxa', tree: 'tree.nwk', foodWeb: 'foodweb.csv' };
const CASES = [
  ['caribbean-reef', REEF, { size: 24, diet: 0.3 }],
  ['caribbean-reef', REEF, { size: 24, diet: 0.6 }],
  ['marxan-tasmania', MARXAN, {}],
  ['marxan-tasmania-qmarxan', MARXAN, {}],
];

function filesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))]));
}

/** The relaxation that branching would start from. */
function programOf(state) {
  let rest;
  if (state.minimising) {
    const work = searchTargets(state, { branching: false });
    while (freeUnits(state.fixed).length > 1000 && !work.next().done);
    rest = targetRemainder(state.problem, state.fixed);
  } else {
    const root = completed(Root.open(state));
    completed(root.shrink(1));
    rest = root.rest;
  }
  const counts = { ...ANY_COUNT, most: rest.room };
  return elasticProgram(new Lagrangian({ rest, aim: aimAt(state, rest), counts, ofCost: boundsCost(state, rest) }));
}

function timed(work) {
  const started = performance.now();
  work();
  return performance.now() - started;
}

for (const [folder, request, goal] of CASES) {
  const program = programOf(
    openSearch((await readDataset(request, filesIn(join(process.argv[2], folder)))).problem(goal).insides),
  );
  const [root, node, highs] = [new Simplex(program), new Simplex(program), inHighs(program)];
  root.startFrom(new Float64Array(program.cap.length));
  completed(root.optimise());
  highs.solve();
  let [ours, theirs, nodes] = [0, 0, 0];
  for (let dive = 0; dive < DIVES; dive++) {
    node.follow(root);
    const held = [];
    while (node.value >= 0) {
      const open = [...node.level.keys()].filter((unit) => isFractional(node.level[unit]));
      if (open.length === 0) break;
      const unit = open[(7 * nodes) % open.length];
      const value = Math.round(node.level[unit]);
      ours += timed(() => (node.hold(unit, value), completed(node.optimise())));
      theirs += timed(() => (highs.limit(unit, value, value), highs.solve()));
      held.push(unit);
      nodes++;
    }
    // Going back to the root is not timed.
    for (const unit of held) highs.limit(unit, 0, 1);
    highs.solve();
  }
  highs.dispose();
  const each = (milliseconds) => `${Math.round((1000 * milliseconds) / nodes)} µs`;
  console.log(
    `${folder}: ${program.profit.length} × ${program.cap.length}, ${nodes} nodes, ours ${each(ours)}, HiGHS ${each(theirs)}`,
  );
}
