export { surveySolvers } from '../node/commands/solver-survey.js';
export { answerPda } from '../node/pda/run.js';
