export { ModelBuilder } from '../model/builder.js';
export { lpChunks } from '../model/lp.js';
export { columnName, NEGLIGIBLE, type Model } from '../model/model.js';
export { mpsChunks } from '../model/mps.js';
export { inequalitiesOf } from '../model/writing.js';
