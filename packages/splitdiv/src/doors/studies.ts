export { lastSlurmOptions, reopenRun } from '../cluster/records.js';
export { parseShard, runShard } from '../cluster/shards.js';
export { statusOf, type RunStatus } from '../cluster/status.js';
export { submit } from '../cluster/submit.js';
export { openScenario, withCsvOptions, type Scenario } from '../scenarios/open.js';
export { runSteps } from '../scenarios/run.js';
export { jsonSchema } from '../scenarios/schema.js';
