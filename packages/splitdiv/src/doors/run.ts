export { run } from '../node/commands/run.js';
export { score } from '../node/commands/score.js';
