export { readMarxanDataset } from '../marxan/load-project.js';
