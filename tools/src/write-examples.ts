// Writes the examples into the folder given as the argument.
import { join } from 'node:path';
import { writeFiles } from 'splitdiv/internal/simulate/write';
import { flora } from './generate/flora.js';
import { reef } from './generate/reef.js';

const folder = process.argv.at(2);
if (!folder) throw new Error('Usage: node tools/dist/write-examples.js FOLDER');
writeFiles(join(folder, 'flora'), flora());
writeFiles(join(folder, 'reef'), reef());
