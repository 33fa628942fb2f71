import type { Network } from '../diversity/network.js';
import { quoted } from '../util/words.js';
import { eachEntry, readBlock, readSettings } from './nexus-commands.js';
import { finiteNumber, type Scanner } from './scanner.js';
import { readSplitsFormat, type SplitsFormat } from './splits-format.js';

/** A network as it is written: a weight may be negative, or NaN where none is given. */
export type WrittenNetwork = Network;

type Split = Network['splits'][number];

const isWhole = (token = ''): boolean => /^\d+$/.test(token);

function readSide(scanner: Scanner, tokens: readonly string[], taxonCount: number): number[] {
  return tokens.map((token) => {
    const taxon = isWhole(token) ? Number(token) - 1 : -1;
    if (taxon >= 0 && taxon < taxonCount) return taxon;
    return scanner.fail(`${quoted(token)} in a split is not a taxon from 1 to ${taxonCount}. Check the FORMAT line.`);
  });
}

function readSplit(scanner: Scanner, tokens: string[], format: SplitsFormat, taxonCount: number): Split {
  let at = format.labels ? 1 : 0;
  // Spectre writes a weight such as 1.0 even under weights=no.
  const weighted = format.weights !== false || (!format.confidences && /^\d+\.\d+$/.test(tokens[at] ?? ''));
  const weight = weighted ? finiteNumber(tokens[at++] ?? '') : NaN;
  if (weighted && Number.isNaN(weight)) {
    scanner.fail(`the split weight ${quoted(tokens[at - 1] ?? '')} is not a finite number. Check the FORMAT line.`);
  }
  if (format.confidences) at++;
  // SplitsTree puts an interval in brackets or leaves it out; phangorn writes one number.
  if (format.intervals && !isWhole(tokens[at])) at = Math.max(at, tokens.indexOf(')', at)) + 1;
  // SplitsTree can show the other side after a bar.
  const bar = tokens.indexOf('|', at);
  const side = readSide(scanner, tokens.slice(at, bar < 0 ? undefined : bar), taxonCount);
  const listed = bar < 0 ? side : side.concat(readSide(scanner, tokens.slice(bar + 1), taxonCount));
  if (new Set(listed).size < listed.length) {
    scanner.fail('a split lists a taxon twice. Check the FORMAT line and commas.');
  }
  if (bar >= 0 && listed.length < taxonCount) scanner.fail('a split leaves out some taxa. List each on one side.');
  if (side.length === 0 && format.weights === undefined) {
    scanner.fail('a split has a weight and no taxa. If the splits have no weights, add FORMAT weights=no;');
  }
  return { weight, side: Int32Array.from(side) };
}

/** Reads a SPLITS block. `taxaOf` gives the labels of the TAXA block that it refers to. */
export function readSplitsBlock(
  scanner: Scanner,
  taxaOf: () => readonly string[] | undefined,
  readLink: () => void,
): WrittenNetwork {
  const splits: Split[] = [];
  let format: SplitsFormat = {};
  let dimensions = new Map<string, string>();
  const taxa = (): readonly string[] =>
    taxaOf() ?? scanner.fail('the SPLITS block needs a TAXA block before it, to name the taxa. Add one.');
  const readMatrix = (): void =>
    eachEntry(scanner, (tokens) => splits.push(readSplit(scanner, tokens, format, taxa().length)));
  readBlock(scanner, {
    link: readLink,
    dimensions: () => void (dimensions = readSettings(scanner)),
    format: () => void (format = readSplitsFormat(scanner)),
    matrix: readMatrix,
  });
  for (const [key, count] of [['nsplits', splits.length] as const, ['ntax', taxa().length] as const]) {
    const stated = dimensions.get(key);
    if (stated === undefined || Number(stated) === count) continue;
    scanner.fail(`the SPLITS block states ${key}=${stated}, but the file has ${count}. Check that it is whole.`);
  }
  return { taxa: taxa(), splits };
}
