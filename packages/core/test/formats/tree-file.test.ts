import { describe, expect, it } from 'vitest';
import { parseFasta } from '../../dist/formats/fasta.js';
import { namedMembers, parseCountedSets } from '../../dist/formats/taxon-sets.js';
import { parseTreeFile } from '../../dist/formats/tree-file.js';
import { nexusSplits } from '../../dist/formats/write-splits.js';
import { seededRandom } from '../../dist/util/random.js';

/** Each tree as the distance from the root to every tip. */
function depths(text: string): Record<string, number>[] {
  const { labels, trees } = parseTreeFile(text);
  return trees.map(({ parent, length, taxon }) => {
    const depth = new Float64Array(parent.length);
    for (let node = parent.length - 2; node >= 0; node--) depth[node] = depth[parent[node]] + length[node];
    return Object.fromEntries([...taxon].flatMap((tip, node) => (tip < 0 ? [] : [[labels[tip], depth[node]]])));
  });
}

describe('trees', () => {
  it.each([
    ['plain', '((a:1,b:2):3,c:4);'],
    ['no semicolon', '((a:1,b:2):3,c:4)\n'],
    ['spaces and lines', ' (\r\n ( a : 1 ,\n b:2e0 ) : 3. ,\tc:+4 ) ;'],
    ['supports and a root length', "((a:1,b:2)95/100:3,c:4)'root':9;"],
    ['rich Newick', '((a:1,b:2::1):3:95:0.5,c:4:100);'],
    ['a trace', '#RevBayes version (1.2)\nIteration\tpsi\tPrior\r\n0\t((a[&index=1]:1,b:2):3,c:4):0;\t-2\r\n'],
    ['a named tree', 'gene 1\t"((a:1,b:2):3,c:4)"'],
    ['tabs in a tree', '# made by hand\n(\t(a:1,b:2):3,\tc:4);'],
    ['comments', "[&R] ((a[&x={1,2}]:1,b:[it's [nested]]2):3[95],c:4);"],
    ['quotes', `(('a':1,"b":2):3,c:4);`],
    ["PHYLIP's count", '1\n((a:1,b:2):3,c:4);'],
    ['NEXUS', '#nexus\nbegin trees; tree * t [&lnP=-1] = [&U] ((a:1,b:2):3,c:4); end;'],
    ['TRANSLATE', "#NEXUS begin trees; translate 3 a, 1 'b', 2 c,; utree t=((3:1,1:2):3,2:4); endblock;"],
    ['taxon numbers', '#NEXUS begin taxa; taxlabels c b a; end; begin trees; tree t=((3:1,2:2):3,1:4); end;'],
    ['no END', "#NEXUS begin paup; say 'end; begin'; end; begin trees; tree t=((a:1,b:2):3,c:4);"],
    [
      'a linked TAXA block',
      '#NEXUS begin taxa; title one; taxlabels a b c; end; begin taxa; title two; taxlabels x y z; end;' +
        'begin trees; link taxa = one; tree t=((1:1,2:2):3,3:4); end;',
    ],
  ])('reads %s', (_, text) => expect(depths(text)).toEqual([{ a: 4, b: 5, c: 4 }]));

  it('keeps names as they are spelt', () => {
    expect(parseTreeFile("('O''Neil, (1)':1,Aus bus:1,a_b:1,007:1,é's:1);").labels).toEqual([
      "O'Neil, (1)",
      'Aus bus',
      'a_b',
      '007',
      "é's",
    ]);
  });

  it('reads every length to the last bit', () => {
    const random = seededRandom(1);
    const lengths = Array.from({ length: 5000 }, (_, at) => (random() * 10 ** ((at % 7) - 2)).toFixed(at % 19));
    const [{ length }] = parseTreeFile(`(${lengths.map((text, at) => `t${at}:${text}`).join()});`).trees;
    expect([...length.slice(0, -1)]).toEqual(lengths.map(Number));
  });

  it('reads a ladder of 100,000 tips', () => {
    const rungs = Array.from({ length: 99_999 }, (_, at) => `,t${at}:1):1`);
    expect(depths(`${'('.repeat(rungs.length)}deepest:1${rungs.join('')};`)[0].deepest).toBe(99_999);
  });

  it.each([
    ['(a:1,b:1);\n(a:1,\n(b:1', /f, line 3: .*cut short/],
    ['(a:1,b:1));', /has no "\("/],
    ['(a:1,a:1);', /"a" is on two tips/],
    ['(a:1,,b:1);', /a tip has no name/],
    ['(a:1 b:1);', /expected "," or "\)"/],
    ['(a:0x10,b:1);', /"0x10" is not a finite number/],
    ['(a:1e999,b:1);', /not a finite number/],
    ["(a:1,'b:1);", /never closed/],
    ['(a:1[x,b:1);', /never closed/],
    ['((a:1)#H1:1,#H1:1);', /hybrid/],
    ['(a:1:high,b:1);', /support "high" is not a finite number/],
    ['n\tt\n0\t(a:1,b:1);\n1\t(a:1,\n2\t(a:1,b:1);', /line 3: /],
    ['n\tt\n0\t(a:1,b:1);\n1', /line 3: column 2 holds no tree/],
    ['n\tgene\tspecies\n0\t(a:1,b:1);\t(a:2,b:2);', /2 columns hold trees, such as "gene", "species"/],
    ['>a\nACGT', /--alignment/],
    ['#NEXUS begin trees; translate 1 a, 2 b; tree t=(1:1,3:1); end;', /no taxon has the number 3/],
    ['#NEXUS begin taxa; dimensions ntax=2; taxlabels Aus bus c; end;', /ntax=2 but lists 3/],
  ])('refuses %j', (text, message) => expect(() => parseTreeFile(text, 'f')).toThrow(message));
});

describe('networks', () => {
  const splitsOf = (block: string): unknown =>
    parseTreeFile(`#NEXUS begin taxa; taxlabels a b c d; end; begin splits; ${block} end;`).networks[0].splits.map(
      ({ weight, side }) => [weight, ...Array.from(side)],
    );

  it.each([
    'matrix 0.5 1 2, 2 4;',
    'format labels=left weights confidences=yes; matrix 1 0.5 1 1 2, 2 2 3 4,;',
    'FORMAT LABELS=NO INTERVALS=YES; MATRIX [1] 0.5 (0.1,0.9) 1 2, [2] 2 (1,3) 4,;',
    'format no labels weights; matrix 0.5 1 2, 2 4;',
    'format labels weights no confidences no intervals; matrix 1 0.5 1 2, 2 2 4;',
    'format labels = no weights = yes intervals = yes; matrix 0.5 () 1 2, 2 0.25 4;',
    'format labels=no weights=no; matrix 0.5 1 2, 2.0 4;',
    'format nolabels; matrix 0.5 1 2 | 3 4, 2 4 | 1 2 3;',
  ])('reads %s', (block) =>
    expect(splitsOf(block)).toEqual([
      [0.5, 0, 1],
      [2, 3],
    ]),
  );

  it.each([
    ['matrix 1 5;', /not a taxon from 1 to 4/],
    ['dimensions nsplits=2; matrix 1 1;', /nsplits=2, but the file has 1/],
    ['format colours; matrix 1 1 2;', /"colours" in FORMAT is not known/],
    ['format labels=right; matrix 1 1 2;', /"labels=right" in FORMAT/],
    ['matrix 1, 1 2;', /add FORMAT weights=no/],
    ['matrix 1 1 2 | 3;', /leaves out some taxa/],
    ['matrix 1 1 2 1 2;', /lists a taxon twice/],
  ])('refuses %s', (block, message) => expect(() => splitsOf(block)).toThrow(message));

  it('writes names as text', () => {
    const network = { taxa: ["a'; END; [", 'b c', '1'], splits: [{ weight: 1e-9 / 3, side: Int32Array.of(0, 2) }] };
    expect(parseTreeFile(nexusSplits(network)).networks).toEqual([network]);
  });
});

describe('sets of taxa', () => {
  it('expands numbers, ranges and earlier sets', () => {
    const { sets } = parseTreeFile(
      "#NEXUS begin sets; taxset x = a 3-4; taxset 'y z' = 1 - .\\2; taxset * w = x e; end;",
    );
    expect(namedMembers(sets, [...'abcde'])).toEqual([
      { name: 'x', members: [...'acd'] },
      { name: 'y z', members: [...'ace'] },
      { name: 'w', members: [...'acde'] },
    ]);
  });

  const taxaBlock = (title: string, labels: string) => `begin taxa; title '${title}'; taxlabels ${labels}; end;`;

  it.each([
    `${taxaBlock('Input Taxa', 'a b c')} begin sets; taxset x = 1 2; end; ${taxaBlock('Working Taxa', 'b c')}`,
    `${taxaBlock('all', 'a b c')} ${taxaBlock('some', 'b c')} begin sets; link taxa=all; taxset x = 1 2; end;`,
  ])('numbers the taxa of a set, and of a later tree, by their own TAXA blocks: %s', (blocks) => {
    const { sets, taxa = [], labels } = parseTreeFile(`#nexus ${blocks} begin trees; tree t = (1:1,2:1); end;`);
    expect([namedMembers(sets, taxa)[0].members, labels]).toEqual([[...'ab'], [...'bc']]);
  });

  it("reads PDA's counted groups", () => {
    expect(parseCountedSets('2 a b\n1\nc')).toEqual([
      { name: '1', members: ['a', 'b'] },
      { name: '2', members: ['c'] },
    ]);
    expect(() => parseCountedSets('1\na\nb')).toThrow(/line 3: expected the number of taxa in area 2/);
  });
});

describe('FASTA', () => {
  const rowsOf = (text: string): string[] =>
    parseFasta(text).states.map((row) => String.fromCharCode(...row).replaceAll('\0', '?'));

  it('takes gaps and ambiguous codes for no state', () => {
    expect(rowsOf('>a\nACG\nTN\n\n>b\r\nu.-ry\r\n')).toEqual(['ACGT?', 'TC???']);
    expect(rowsOf('>a\nMLNRX\n>b\nMEN*B')).toEqual(['MLNR?', 'MEN??']);
    expect(rowsOf('>a\n01?\n>b\n120')).toEqual(['01?', '120']);
  });

  it('refuses sequences that are not aligned', () => {
    expect(() => parseFasta('>a\nACG\n>b\nAC')).toThrow(/line 3: "b" has 2 sites and "a" has 3/);
    expect(() => parseFasta('>a\nA\n>a\nA')).toThrow(/two sequences are named "a"/);
  });
});
