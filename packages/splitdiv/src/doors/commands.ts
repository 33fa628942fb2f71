export { compare } from '../analyses/compare.js';
export { areComparable, SIDES } from '../analyses/comparison.js';
export { checkFormatVersion } from '../documents/read-document.js';
export { checkWritable, makeFolder, writeOutput } from '../files/write.js';
export { report } from '../report/saved.js';
export { checkInputs } from '../runs/check-inputs.js';
export { exportSplits } from '../runs/export-splits.js';
export { loadData, prepare } from '../runs/prepare.js';
export { surveySolvers } from '../solver-survey.js';
