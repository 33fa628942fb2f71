import { InputError, type Place } from '@splitdiv/core/internal/util';
import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, type Document } from 'yaml';
import type { z } from 'zod';
import { checkFormatVersion } from '../files/read-document.js';
import { OPTIONS } from '../../options/catalogue.js';
import { unknownOption } from '../../options/check-options.js';
import { valueFault } from '../../options/check-values.js';
import { SCENARIO_VERSION } from '../../documents/version.js';
import { SCENARIO_KEYS, scenarioSchema, STEP_KEYS, STEP_KINDS } from './schema.js';

export type Path = readonly PropertyKey[];

export type Entries = Readonly<Record<string, unknown>>;

export interface ParsedScenario {
  readonly entries: Entries & { readonly title?: string; readonly steps?: readonly Entries[] };
  /** Where a key stands or, when it is absent, where what should hold it does. */
  placeOf(path: Path): Place;
}

function offsetOf(document: Document, path: Path): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const key of path) {
    const pair = isMap(node) ? node.items.find((item) => isScalar(item.key) && item.key.value === key) : undefined;
    node = isSeq(node) ? node.items[key as number] : pair?.value;
    const marker = pair?.key ?? node;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
  }
  return offset;
}

function valuesOf(document: Document, file: string): unknown {
  try {
    return document.toJS();
  } catch (error) {
    throw new InputError(`${(error as Error).message}. Put a value that starts with * in quotes.`, { file });
  }
}

/** Says what zod found in the words that the flags use. */
function faultOf(issue: z.core.$ZodIssue, entries: Entries): { cause: string; path: Path } {
  const depth = issue.path[0] === 'steps' && issue.path.length > 1 ? 2 : 0;
  const path = issue.path.slice(0, depth + 1);
  if (issue.code === 'unrecognized_keys' && issue.path.length === depth) {
    const [key] = issue.keys;
    return { cause: unknownOption(key, depth > 0 ? STEP_KEYS : SCENARIO_KEYS), path: [...path, key] };
  }
  if (issue.path.length === depth) return { cause: 'each step is a set of keys, starting with "- name: …".', path };
  const key = String(path[depth]);
  const value = path.reduce<unknown>((holder, part) => (holder as Entries)[part as string], entries);
  if (value === undefined) return { cause: `"${key}" is missing. Add it.`, path };
  if (key === 'kind') return { cause: `kind is one of ${STEP_KINDS.join(', ')}.`, path };
  if (key === 'first' || key === 'second') return { cause: `${key} takes a path or { step: NAME }.`, path };
  const spec = OPTIONS.get(key);
  const fault = spec && valueFault(value, spec);
  const hint =
    spec?.type.match(/^(names|texts?)$/) && [value].flat().some(Number.isFinite) ? ' Put numbers in quotes.' : '';
  if (fault) return { cause: `${key} ${fault}${hint}`, path };
  return { cause: spec ? `${key} takes a path here.` : `${key}: ${issue.message}.`, path };
}

/** Reads YAML, of which JSON is a part, and checks it against the schema. */
export function parseScenario(text: string, file: string): ParsedScenario {
  const lineCounter = new LineCounter();
  // The core schema keeps 2:8:2 as text, where YAML 1.1 reads a number in base 60.
  const document = parseDocument(text, {
    lineCounter,
    schema: 'core',
    merge: true,
    prettyErrors: false,
    logLevel: 'error',
  });
  const at = (offset: number): Place => ({ file, line: Math.max(1, lineCounter.linePos(offset).line) });
  const placeOf = (path: Path): Place => at(offsetOf(document, path));
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) throw new InputError(`this is not valid YAML or JSON: ${fault.message}.`, at(fault.pos[0]));
  const entries = valuesOf(document, file) as ParsedScenario['entries'];
  if (!isMap(document.contents) || entries.version === undefined) {
    throw new InputError(
      `a scenario is a set of keys, among them "version: ${SCENARIO_VERSION}". Add that line.`,
      at(0),
    );
  }
  checkFormatVersion(entries.version, SCENARIO_VERSION, placeOf(['version']));
  const [issue] = scenarioSchema.safeParse(entries).error?.issues ?? [];
  if (!issue) return { entries, placeOf };
  const { cause, path } = faultOf(issue, entries);
  throw new InputError(cause, placeOf(path));
}
