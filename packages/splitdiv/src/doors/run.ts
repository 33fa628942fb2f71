export { run } from '../runs/run.js';
export { score } from '../runs/score.js';
