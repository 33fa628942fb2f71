// Measures the sections of docs/performance.md and fills in their tables.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkWritable, inTemporaryFolder, makeFolder, untilInterrupted, writeOutput } from 'splitdiv/internal/bench';
import { InputError } from 'splitdiv/internal/options';
import { withBlock } from './harness/markdown.js';
import { readRecord } from './harness/records.js';
import type { Section } from './harness/section.js';
import { measureSection } from './measure.js';
import { optionsIn, USAGE, type Options } from './options.js';
import { blockOf, faultsOf } from './render.js';
import { SECTIONS } from './sections/index.js';

// Node would read those certificates at every start, a bare one too, which flatters our ratio to it.
delete process.env.NODE_EXTRA_CA_CERTS;

const fileOf = ({ name }: Section, { results }: Options): string => join(results, `${name}.json`);

function measure(section: Section, options: Options, signal: AbortSignal): Promise<void> {
  return inTemporaryFolder(async (scratch) => {
    const context = { ...options, scratch };
    const obstacle = section.obstacle?.(context);
    if (obstacle) console.log(`${section.name}: skipped, because ${obstacle}`);
    else await measureSection(section, context, fileOf(section, options), signal);
  });
}

/** Fills in the chosen sections that have rows, and gives what went wrong in them. */
async function fillPage(options: Options): Promise<string[]> {
  // A copy of the page starts empty each time, so it takes every section.
  const sections = options.page === options.template ? options.sections : SECTIONS;
  let page = readFileSync(options.template, 'utf8');
  const faults: string[] = [];
  for (const section of sections) {
    const record = readRecord(fileOf(section, options));
    if (!record) continue;
    page = withBlock(page, section.name, blockOf(section, record));
    if (options.sections.includes(section)) faults.push(...faultsOf(record));
  }
  await writeOutput(options.page, page, []);
  console.log(`The tables are in ${options.page}, and their rows in ${options.results}`);
  return faults;
}

async function main(options: Options): Promise<number> {
  await makeFolder(options.results);
  await checkWritable(options.page, []);
  const signal = untilInterrupted();
  for (const section of options.render ? [] : options.sections) {
    if (!signal.aborted) await measure(section, options, signal);
  }
  const faults = await fillPage(options);
  for (const fault of faults) console.error(`error: ${fault}`);
  if (signal.aborted) console.log('Interrupted. The same command goes on from here.');
  return faults.length > 0 ? 1 : signal.aborted ? 4 : 0;
}

try {
  const options = optionsIn(process.argv.slice(2));
  if (options.help) console.log(USAGE);
  else process.exitCode = await main(options);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 2;
}
