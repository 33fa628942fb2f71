import type { Command } from 'commander';
import type { Request, ResultDocument } from 'splitdiv';
import { listOf, UnsavedResultError } from 'splitdiv/internal/options';
import { givenOptions, type Flags } from '../flags/options.js';
import { documentLines } from '../print/document.js';
import { withControls } from '../terminal/controls.js';
import { exitCodeOf } from '../terminal/exit-codes.js';
import { printJson, printLines, printMessage, printRemarks } from '../terminal/output.js';

function show(document: ResultDocument, json: boolean | undefined): void {
  printRemarks(document);
  if (json) printJson(document);
  else printLines(documentLines(document));
}

/** Prints a document as the command's flags ask, even one that could not be saved, and sets the exit code. */
export async function present(command: Command, work: Promise<ResultDocument>): Promise<void> {
  const { json, out, report } = command.opts<Flags & Pick<Request, 'out' | 'report'>>();
  try {
    const document = await work;
    show(document, json);
    for (const path of [...listOf(out), ...listOf(report)]) printMessage(`Wrote ${path}`);
    process.exitCode = exitCodeOf(document);
  } catch (error) {
    if (error instanceof UnsavedResultError) show(error.result, json);
    throw error;
  }
}

/** Runs the request that a command's flags and `fixed` make up. */
export async function answerRequest(command: Command, fixed: Pick<Request, 'kind'> & Flags): Promise<void> {
  const { run } = await import('splitdiv');
  await present(
    command,
    withControls((controls) => run({ ...givenOptions(command), ...fixed, ...controls } as Request)),
  );
}
