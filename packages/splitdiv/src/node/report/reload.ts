import type { InputRecord, StoredDocument } from '@splitdiv/core/internal/result';
import { InputError } from '@splitdiv/core/internal/util';
import { emptyLog, openSource } from '@splitdiv/readers/internal/datasets';
import { LIMIT_OPTIONS } from '@splitdiv/readers/internal/options';
import type { DrawingData } from '@splitdiv/report';
import { OPTIONS } from '../../options/catalogue.js';
import { INPUT_SPECS } from '../../options/input-specs.js';
import type { Request } from '../../options/request.js';
import { namesFiles } from '../../options/spec.js';
import { planData } from '../../plan/reading.js';
import { planPressure } from '../../plan/span.js';
import { withLocks } from '../../problems/locks.js';
import { withPressure } from '../../problems/pressure.js';
import { loadData } from '../../runs/prepare.js';
import { disk } from '../files/disk.js';
import { changed, findInput, valueNow } from '../files/find-input.js';
import { drawingData } from '../../outputs/drawing-data.js';
import { LOSSES, THE_REST } from './dependencies.js';

export interface Reloaded {
  readonly data: DrawingData;
  /** The files that were found, where they are now. */
  readonly inputs: readonly InputRecord[];
}

/** Why each role cannot be used. */
type Faults = Map<string, string>;

/** The result itself says what was used of each limit. */
const LIMITS: readonly string[] = [...LIMIT_OPTIONS, 'regions', 'regionSize'];
const READ_AGAIN = [
  ...Object.keys(INPUT_SPECS).filter((name) => !LIMITS.includes(name)),
  'project',
  'lockIn',
  'lockOut',
];

const holdsNames = (name: string, settings: StoredDocument['settings']): boolean =>
  OPTIONS.get(name)?.type === 'names' && Array.isArray(settings[name]);

/** The saved options, with each file where it is now, and without those that depend on a file that is lost. */
function requestFor({ kind, settings }: StoredDocument, found: readonly InputRecord[], faults: Faults): Request {
  const isUsable = (name: string): boolean => settings[name] !== undefined && !faults.has(name);
  const mayHaveLostGroup = ['costs', 'areaTable', 'geometry'].some((role) => faults.has(role));
  const entries = [...READ_AGAIN, ...(mayHaveLostGroup ? [] : ['pressure', 'ratio'])]
    .filter(isUsable)
    .flatMap((name) => {
      const spec = OPTIONS.get(name);
      if (!spec || (spec.needs?.some((other) => faults.has(other)) && !spec.needs.some(isUsable))) return [];
      if (!namesFiles(spec, settings[name])) return [[name, settings[name]]];
      return [
        [
          name,
          valueNow(
            settings[name],
            found.filter(({ role }) => role === name),
          ),
        ],
      ];
    });
  return { ...Object.fromEntries(entries), kind } as Request;
}

function selectedIn(document: StoredDocument): readonly string[] {
  if (document.format === 'splitdiv-ranking') return document.ranking;
  if (document.format === 'splitdiv-comparison') return [...document.both, ...document.onlyFirst];
  const selections = 'sets' in document ? document.sets : 'results' in document ? document.results : [document];
  return [...new Set(selections.flatMap(({ selected }) => selected))];
}

/** The last resort: shapes need no other input. */
async function readShapes(document: StoredDocument, { geometry, idProperty, encoding }: Request): Promise<Reloaded> {
  if (geometry === undefined) return { data: {}, inputs: [] };
  const { readGeometry } = await import('@splitdiv/readers/internal/gis');
  const log = emptyLog(disk);
  const file = await openSource(geometry, 'geometry', log);
  const units = await readGeometry(file, { idProperty, encoding, knownNames: selectedIn(document) }, log);
  return { data: { units: units.names, geography: units.geography }, inputs: log.inputs };
}

async function readAll(_: StoredDocument, request: Request): Promise<Reloaded> {
  const dataset = withLocks(await loadData(planData(request), disk), request);
  const data = drawingData(withPressure(dataset, planPressure(request)), { settings: { pressure: request.pressure } });
  return { data, inputs: dataset.inputs };
}

/** Release 0.1.0 did not read these files beside a TIFF. They only place its cells on the map. */
const onlyPlaces = ({ version }: StoredDocument, { role, name }: InputRecord): boolean =>
  version === '0.1.0' && role === 'occurrences' && /\.(tfw|tiff?w|wld|prj)$/i.test(name);

/** Reads as much as it can. Readers also open files that no option names, so it adds to `faults` as it goes. */
async function readUsable(
  document: StoredDocument,
  found: readonly InputRecord[],
  faults: Faults,
): Promise<DrawingData> {
  const recorded = new Set(document.inputs.map(({ role, sha256 }) => `${role} ${sha256}`));
  const request = requestFor(document, found, faults);
  for (const read of faults.has('occurrences') || faults.has('project') ? [readShapes] : [readAll, readShapes]) {
    try {
      const { data, inputs } = await read(document, request);
      const other = inputs
        .filter((input) => !onlyPlaces(document, input))
        .find(({ role, sha256 }) => !recorded.has(`${role} ${sha256}`) && !faults.has(role));
      return other ? await readUsable(document, found, faults.set(other.role, changed(other.name))) : data;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.set(
        THE_REST,
        faults.size > 0 ? 'the other inputs cannot be read on their own' : error.message.replace(/\.$/, ''),
      );
    }
  }
  return {};
}

/** Reads a saved result's inputs again. What depends on a missing or changed file is left out, and the data say so. */
export async function reload(document: StoredDocument, folders: readonly string[]): Promise<Reloaded> {
  const faults: Faults = new Map();
  const inputs: InputRecord[] = [];
  for (const input of document.inputs.filter(({ role }) => !holdsNames(role, document.settings))) {
    const finding = await findInput(input, folders);
    if ('path' in finding) inputs.push({ ...input, path: finding.path });
    else faults.set(input.role, finding.fault);
  }
  const data = inputs.length > 0 ? await readUsable(document, inputs, faults) : {};
  const losses = [...faults].flatMap(([role, fault]) => {
    const loss = LOSSES.get(role);
    return loss ? { parts: loss.parts, reason: `${loss.what}: ${fault}.` } : [];
  });
  const dropped = Object.fromEntries(losses.flatMap(({ parts }) => parts.map((part) => [part, undefined])));
  const leftOut = losses.length > 0 ? losses.map(({ reason }) => reason) : data.leftOut;
  return { data: { ...data, ...dropped, leftOut }, inputs };
}
