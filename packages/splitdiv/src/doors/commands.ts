export { compare } from '../node/commands/compare.js';
export { areComparable, SIDES } from '../analyses/comparison.js';
export { checkFormatVersion } from '../node/files/read-document.js';
export { checkWritable, makeFolder, writeOutput } from '../node/files/write.js';
export { report } from '../node/report/saved.js';
export { checkInputs } from '../node/commands/check-inputs.js';
export { exportSplits } from '../node/commands/export-splits.js';
export { loadData, prepare } from '../runs/prepare.js';
export { surveySolvers } from '../node/commands/solver-survey.js';
