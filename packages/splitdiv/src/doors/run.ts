export { run } from '../node/commands/run.js';
