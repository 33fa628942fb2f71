export { lastSlurmOptions } from '../node/cluster/records.js';
export { parseShard, runShard } from '../node/cluster/shards.js';
export { statusOf, type RunStatus } from '../node/cluster/status.js';
export { submit } from '../node/cluster/submit.js';
export { openScenario, type Scenario } from '../node/scenarios/open.js';
export { reopenAnyRun } from '../node/scenarios/any-run.js';
export { reopenRun } from '../node/scenarios/records.js';
export { runSteps } from '../node/scenarios/run.js';
export { jsonSchema } from '../node/scenarios/schema.js';
