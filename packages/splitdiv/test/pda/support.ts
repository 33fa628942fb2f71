import { runPda } from 'splitdiv';
import { seededRandom } from '../../../core/dist/util/random.js';
import { folderWith } from '../folders.js';

interface Split {
  side: string[];
  weight: number;
  /** The taxa of its tree; absent when the tree is rooted. */
  among?: string[];
}

export const diversityIn = (splits: Split[], kept: readonly string[]): number =>
  splits.reduce((sum, { side, weight, among }) => {
    const isKept = kept.some((taxon) => side.includes(taxon));
    const hasOther = !among || kept.some((taxon) => among.includes(taxon) && !side.includes(taxon));
    return sum + (isKept && hasOther ? weight : 0);
  }, 0);

/** Random inputs in each of PDA's formats, and the splits of each file of diversity. */
export function study(seed: number, longest = 40) {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const taxa = [...'abcdefgh'];
  const areas = [...'PQRSTU'];
  const tree = (tips: string[], rootDegree: number, share = 1) => {
    const splits: Split[] = [];
    const clades = tips.map((taxon) => ({ text: taxon, side: [taxon] }));
    while (clades.length > 1) {
      const parts = Array.from({ length: clades.length === rootDegree ? rootDegree : 2 }, () => {
        return { ...clades.splice(below(clades.length), 1)[0], length: 1 + below(longest) };
      });
      for (const { side, length } of parts)
        splits.push({ side, weight: length * share, among: rootDegree === 2 ? undefined : tips });
      clades.push({
        text: `(${parts.map((one) => `${one.text}:${one.length}`)})`,
        side: parts.flatMap((one) => one.side),
      });
    }
    return { text: `${clades[0].text};\n`, splits };
  };
  const [unrooted, rooted] = [tree(taxa, 3), tree(taxa, 2)];
  const several = [tree(taxa, 3, 0.5), tree(taxa.slice(2), 3, 0.5)];
  const sides = [...taxa, 'ab', 'bc', 'ac', 'cde', 'efg', 'adh', 'bfgh'].map((side) => [...side]);
  const network = sides.map((side) => ({ side, weight: 1 + below(longest), among: taxa }));
  // Each taxon but h is in two areas: CBC cannot read the programs that PDA writes for taxa with only one.
  const homes = taxa.slice(0, -1).map((_, at) => [at % 6, (at + 1 + below(5)) % 6]);
  const held = areas.map((_, area) => taxa.filter((_, at) => homes[at]?.includes(area)));
  const taxsets = `begin sets;\n${areas.map((area, at) => `taxset ${area} = ${held[at].join(' ')};\n`).join('')}end;\n`;
  const nexus = `#nexus\nbegin taxa; dimensions ntax=8; taxlabels ${taxa.join(' ')}; end;
begin splits; dimensions ntax=8 nsplits=${network.length}; format labels=no weights=yes; matrix
${network.map(({ side, weight }) => `${weight} ${side.map((taxon) => taxa.indexOf(taxon) + 1).join(' ')},\n`).join('')}; end;\n`;
  const costs = (names: string[]) => `7\n${names.map((name) => `${name} ${2 + below(4)}\n`).join('')}`;
  const matrix = (names: string[], cell: (row: number, column: number) => number) =>
    `${names.length}\n${names.map((name, row) => `${name} ${names.map((_, column) => cell(row, column)).join(' ')}\n`).join('')}`;
  const files = {
    'tree.nwk': unrooted.text,
    'rooted.nwk': rooted.text,
    'stem.nwk': unrooted.text.replace(';', ':5;'),
    'trees.nwk': several.map(({ text }) => text).join(''),
    'rooted.nex': `#nexus\nbegin trees;\ntree one = [&R] ${rooted.text}end;\n`,
    'trees.nex': `#nexus\nbegin trees;\ntree one = ${rooted.text}tree two = ${tree(taxa, 2).text}end;\n`,
    'twins.nwk': '(f:1,(b:0,a:0,(e:0,c:0.000001):0):3,(d:0,(h:0,g:0):2):3);',
    'net.nex': nexus,
    'net-sets.nex': nexus + taxsets,
    'sets.nex': `#nexus\n${taxsets}`,
    'sets.txt': held.map((names) => `${names.length}\n${names.join('\n')}\n`).join(''),
    'taxon-costs.txt': costs(taxa),
    'area-costs.txt': costs(areas),
    'bound.txt': matrix(areas, (row, column) => (row === column ? 4 : Number(Math.abs(row - column) === 1))),
    'web.txt': matrix(taxa, (prey, predator) =>
      predator > 2 && prey < predator && prey >= predator - 2 ? 1 + below(4) : 0,
    ),
    'weights.txt': '2\na 30\nd 7\n',
    'taxa.txt': 'b\nd\n',
    'areas.txt': 'R\n',
  };
  const splits = {
    'tree.nwk': unrooted.splits,
    'rooted.nwk': rooted.splits,
    'trees.nwk': several.flatMap((one) => one.splits),
    'net.nex': network,
  };
  return { taxa, held, files, splits };
}

/** A folder with these files, and a way to run a command line whose file names are in it. */
export function workplace(files: Record<string, string>) {
  const path = folderWith(files);
  const words = (line: string) => line.split(' ').map((word) => (/^[\w-]+\.[a-z]+$/.test(word) ? path(word) : word));
  return { path, words, pda: (line: string, options = {}) => runPda(words(line), options) };
}
