export { InputError } from '@splitdiv/core/internal/util';
export { readDataset, type Dataset } from './plain/read-dataset.js';
export type { DatasetRequest } from './plain/request.js';
