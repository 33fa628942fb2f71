import { emptyLog as logOf } from '../../packages/readers/dist/files/input-log.js';
import { readDataset } from '../../packages/readers/dist/load/load-dataset.js';
import { startReading } from '../../packages/readers/dist/reading/reading.js';
import { readMarxanDataset } from '../../packages/readers/dist/marxan/load-project.js';
import { planReading } from '../../packages/readers/dist/options/plan.js';
import { disk } from '../../packages/splitdiv/dist/node/files/disk.js';

export const emptyLog = () => logOf(disk);

export const loadDataset = async (kind, options, needs = {}) =>
  readDataset(kind, await startReading(planReading(options), emptyLog()), needs);

export const loadMarxanDataset = async (project, options = {}, needs = {}) =>
  readMarxanDataset(project, await startReading(planReading(options), emptyLog()), needs);
