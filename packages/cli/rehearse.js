// Part of bundle.js. Solves two tiny problems, then caches only the functions that they ran of the files named.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BUNDLE, CACHE, load, modules } from './bin/bundle-loader.js';

const FILES = {
  'tree.nwk': '((Aus_bus:4,Cus_dus:6):2,(Eus_fus:3,Gus_hus:2):1);',
  'sites.csv': 'area,taxon\na1,Aus_bus\na1,Eus_fus\na2,Cus_dus\na2,Gus_hus\na3,Gus_hus\n',
  'costs.csv': 'area,cost\na1,1\na2,2.5\na3,4\n',
};
const COMMANDS = [
  'taxa --tree tree.nwk --size 2',
  'areas --tree tree.nwk --occurrences sites.csv --costs costs.csv --target 90% --json',
];

const folder = mkdtempSync(join(tmpdir(), 'splitdiv-rehearsal-'));
try {
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  const inFolder = (word) => (Object.hasOwn(FILES, word) ? join(folder, word) : word);
  for (const command of COMMANDS) await load('./main.cjs').main(command.split(' ').map(inFolder));
} finally {
  rmSync(folder, { recursive: true });
}
for (const file of process.argv.slice(2))
  writeFileSync(join(BUNDLE, CACHE, `${file}.bin`), modules.get(`./${file}`).script.createCachedData());
