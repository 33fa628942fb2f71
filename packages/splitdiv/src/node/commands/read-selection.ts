import { NameIndex } from '@splitdiv/core/internal/names';
import { emptyLog, loadNameList, startReading, Taxa, type InputLog } from '@splitdiv/readers/internal/datasets';
import type { NameSource, Source } from '@splitdiv/readers/internal/options';
import type { Job } from '../../runs/prepare.js';
import { disk } from '../files/disk.js';
import { openResultOrNames, withOneSelection } from '../files/read-document.js';

const ROLE = 'selection';

/** The names in a saved result, or the content of any other file. */
async function opened(source: Source, log: InputLog): Promise<NameSource> {
  const found = await openResultOrNames(source, ROLE, log);
  return 'names' in found ? found.names : withOneSelection(found.document, found.file).selected;
}

/** The units that a list of names or a saved result selects. */
export async function readSelection(source: NameSource, { dataset, plan }: Job, log: InputLog): Promise<number[]> {
  const { kind, units, freeFood = [] } = dataset;
  const { inputs } = plan.reading;
  const names = Array.isArray(source) ? source : await opened(source as Source, log);
  const { synonyms } = await startReading(inputs, emptyLog(disk));
  const reading = await startReading(
    { ...inputs, rename: undefined },
    Array.isArray(source) ? log : { ...log, inputs: [] },
  );
  if (kind !== 'taxa') return loadNameList(names, ROLE, new NameIndex(units, synonyms), reading);
  reading.synonyms = synonyms;
  const taxa = new Taxa(units, reading, { synonymsFirst: false });
  taxa.freeFood = freeFood;
  return loadNameList(names, ROLE, taxa, reading);
}
