import type { Command } from 'commander';
import { printJson } from '../terminal/output.js';

export function registerSchema(program: Command): void {
  program
    .command('schema')
    .description('print the JSON schema of scenario files')
    .action(async () => printJson((await import('splitdiv/internal/studies')).jsonSchema()));
}
