// Makes the static site in dist/site from the compiled code, `page/` and the example data.
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { notices } from '../../tools/licence-notices.js';
import { EXAMPLES } from './dist/state/example-list.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const site = here('dist/site');

rmSync(site, { recursive: true, force: true });
const modules = [];
// Apart, so that the worker never loads a chunk that expects a page.
for (const [name, input] of Object.entries({ page: 'dist/main.js', worker: 'dist/worker/tasks.js' })) {
  const { output } = await build({
    input: { [name]: here(input) },
    platform: 'browser',
    // No file of ours does anything on being imported, but for the state of the page.
    treeshake: { moduleSideEffects: (id) => !/packages[\\/](?!app)|linkedom|observablehq/.test(id) },
    // Safari runs a worker's script again if another chunk imports from it.
    preserveEntrySignatures: 'strict',
    logLevel: 'silent',
    output: { dir: site, minify: true, chunkFileNames: 'parts/[name]-[hash].js' },
  });
  modules.push(...output.flatMap((chunk) => chunk.moduleIds ?? []));
}
cpSync(here('page'), site, { recursive: true });
writeFileSync(join(site, 'licences.txt'), notices(modules));
for (const { folder, files } of EXAMPLES) {
  mkdirSync(join(site, 'examples', folder), { recursive: true });
  for (const file of Object.values(files))
    cpSync(here(`../../test-data/${folder}/${file}`), join(site, 'examples', folder, file));
}
