import { InputError, quoted } from '@splitdiv/core/internal/util';
import type { InputLog } from '../files/input-log.js';
import { words } from '../options/flags.js';
import { unsupported, ZONES_KEYS } from './variants.js';

export interface Parameter {
  readonly key: string;
  readonly value: string;
  readonly line: number;
}

/** What a project's `input.dat` says about the problem. The rest of it steers Marxan's annealing and output. */
export interface Parameters {
  readonly blm: number;
  readonly scenarioName: string;
  readonly bestFieldName: string;
  readonly folder?: Parameter;
  readonly units: Parameter;
  readonly features: Parameter;
  readonly amounts: Parameter;
  readonly boundary?: Parameter;
  readonly blocks?: Parameter;
  /** A setting that gives the boundary table another meaning, which matters only where boundaries count. */
  readonly otherBoundary?: Parameter & { readonly what: string };
}

/** Unless they are 0. */
const OTHER_BOUNDARIES = {
  ASYMMETRICCONNECTIVITY: 'directed connections are',
  CONNECTIVITYIN: 'rewarding the connections inside the reserve is',
};

const KEYS = new Set([
  ...words('BLM CM SCENNAME BESTFIELDNAME MISSLEVEL INPUTDIR PUNAME SPECNAME PUVSPRNAME BOUNDNAME CONNECTIONNAME'),
  ...words('BLOCKDEFNAME COSTTHRESH CONNECTIONFILESNAME FEATNAME AVAILABLEZONE'),
  ...ZONES_KEYS,
  ...Object.keys(OTHER_BOUNDARIES),
]);

export function parseParameters(text: string, file: string, log: InputLog): Parameters {
  const found = findParameters(text, file, log);
  const numberOf = ({ key, value, line }: Parameter): number => {
    const [word] = value.split(/\s/, 1);
    const number = /^[-+]?[\d.]/.test(word) ? Number(word) : NaN;
    if (number >= 0 && number <= 1e100) return number;
    throw new InputError(`${key} is ${quoted(value)}. Write a number from 0 up, with a decimal point.`, { file, line });
  };
  checkHasNoZones(found, file, log);
  const aboveZero = (key: string): Parameter | undefined => {
    const given = found.get(key);
    return given && numberOf(given) > 0 ? given : undefined;
  };
  const refuse = (given: Parameter | undefined, what: string): void => {
    if (given) throw unsupported(given.key, what, { file, line: given.line });
  };
  refuse(aboveZero('COSTTHRESH'), 'a cost threshold that lets targets be missed is');
  refuse(found.get('CONNECTIONFILESNAME'), 'a list of connection files is');
  const [otherBoundary] = Object.entries(OTHER_BOUNDARIES).flatMap(([key, what]) => {
    const given = aboveZero(key);
    return given ? [{ ...given, what }] : [];
  });
  const required = (key: string, example: string): Parameter => {
    const given = found.get(key);
    if (given) return given;
    const cause = `there is no line such as "${key} ${example}". Name the input.dat of a Marxan project.`;
    throw new InputError(cause, { file });
  };
  const missLevel = found.get('MISSLEVEL');
  if (missLevel && Number(missLevel.value) < 1)
    log.notes.push(`${file}: targets are met in full, whatever MISSLEVEL says.`);
  const blm = found.get('BLM') ?? found.get('CM');
  return {
    blm: blm ? numberOf(blm) : 0,
    scenarioName: (found.get('SCENNAME')?.value ?? 'output').replace(/[^\p{L}\p{N} .+()_-]|^\./gu, '_').slice(0, 60),
    bestFieldName: found.get('BESTFIELDNAME')?.value ?? 'SOLUTION',
    folder: found.get('INPUTDIR'),
    units: required('PUNAME', 'pu.dat'),
    features: required('SPECNAME', 'spec.dat'),
    amounts: required('PUVSPRNAME', 'puvspr.dat'),
    boundary: found.get('BOUNDNAME') ?? found.get('CONNECTIONNAME'),
    blocks: found.get('BLOCKDEFNAME'),
    otherBoundary,
  };
}

function checkHasNoZones(found: ReadonlyMap<string, Parameter>, file: string, log: InputLog): void {
  // FEATNAME is what Marxan with Zones reads when there is no SPECNAME.
  const signs = [...found.values()].filter(
    ({ key }) => ZONES_KEYS.includes(key) || (key === 'FEATNAME' && !found.has('SPECNAME')),
  );
  if (signs.length > 0) {
    const cause = `this is a project for Marxan with Zones (${signs.map(({ key }) => key).join(', ')}), and zones are not supported.`;
    const remedy = 'Its costs and targets mean nothing without them, so solve it with that program.';
    throw new InputError(`${cause} ${remedy}`, { file, line: signs[0].line });
  }
  for (const key of ['FEATNAME', 'AVAILABLEZONE'].filter((key) => found.has(key))) {
    log.warnings.push(`${file}: ${key} is for Marxan with Zones. No zones are named, so it has no effect.`);
  }
}

/** The `KEY value` lines among the free text. As in Marxan, the last of a repeated key counts. */
function findParameters(text: string, file: string, log: InputLog): Map<string, Parameter> {
  const found = new Map<string, Parameter>();
  text.split('\n').forEach((content, index) => {
    const [, word = '', rest = ''] = /^([A-Za-z][A-Za-z\d]*)(?:[\s=:]+(.*))?$/s.exec(content.trim()) ?? [];
    const parameter = { key: word.toUpperCase(), value: rest.replace(/^"(.*)"$/s, '$1'), line: index + 1 };
    const { key, value, line } = parameter;
    if (!KEYS.has(key) || value === '') return;
    const warn = (message: string): void => void log.warnings.push(`${file}, line ${line}: ${message}`);
    if (word !== key) warn(`${quoted(word)} was read as ${key}. Marxan itself needs capitals.`);
    if (found.has(key) && found.get(key)?.value !== value) warn(`${key} is given again, and this value counts.`);
    found.set(key, parameter);
  });
  return found;
}
