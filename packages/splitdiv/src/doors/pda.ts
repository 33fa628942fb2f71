export { answerPda } from '../pda/run.js';
