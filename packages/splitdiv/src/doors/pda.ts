export { answerPda } from '../node/pda/run.js';
