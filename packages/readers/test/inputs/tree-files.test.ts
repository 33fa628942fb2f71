import { describe, expect, it } from 'vitest';
import { loadDataset } from '../../../../tools/testing/reading.js';

async function read(text: string, options = {}) {
  const { taxa, splits, notes, warnings } = await loadDataset('taxa', { tree: { text }, ...options });
  return { taxa, total: splits.weight.reduce((sum, weight) => sum + weight), notes: notes.join(), warnings };
}

const block = (kind: string, title: string, body: string) => `BEGIN ${kind}; TITLE '${title}'; ${body} END;\n`;
const pair = (length: number) => `(a:${length},b:0);`;

describe('a SplitsTree document', () => {
  const start = `#nexus\n${block('TAXA', 'Input Taxa', 'TAXLABELS d a b c;')}${block('TAXA', 'Working Taxa', 'TAXLABELS a b c;')}`;
  const trees =
    block('TREES', 'Input Trees', 'TREE t=((2:1,3:2):1,4:3,1:40);') +
    block('TREES', 'Working Trees', 'TREE t=(1:1,2:2,3:4);');

  it('gives its working trees', async () => {
    const { notes, ...rest } = await read(start + trees);
    expect(rest).toEqual({ taxa: ['a', 'b', 'c'], total: 7, warnings: [] });
    expect(notes).toMatch(/lacks 1 of the input taxa.*"Working Trees", and not "Input Trees"/);
  });

  it('gives its working splits', async () => {
    const splits =
      block('SPLITS', 'Input Splits', 'DIMENSIONS ntax=4; MATRIX 40 1, 1 4;') +
      block('SPLITS', 'Working Splits', 'DIMENSIONS ntax=3; MATRIX 1 3, 2 1;');
    expect(await read(start + splits)).toMatchObject({ taxa: ['a', 'b', 'c'], total: 3, warnings: [] });
  });

  it('names what was computed from them, without reading it', async () => {
    const { total, warnings } = await read(start + trees + block('TREES', 'Hybrids', 'TREE t=((1)#H1,(#H1,2),3);'));
    expect([total, warnings]).toEqual([7, [expect.stringContaining('"Hybrids"')]]);
  });
});

it('warns when it pools TREES blocks of different titles', async () => {
  const blocks = block('TREES', 'ML', `TREE t=${pair(1)}`) + block('TREES', 'Dated', `TREE t=${pair(9)}`);
  expect(await read(`#nexus\n${blocks}`)).toMatchObject({
    total: 5,
    warnings: [expect.stringMatching(/"ML", "Dated"/)],
  });
});

it.each([
  [
    'replicates',
    `Iteration\tReplicate_ID\tpsi\n${[90, 80, 1, 3].map((x, at) => `${at}\t${at % 2}\t${pair(x)}`).join('\n')}`,
  ],
  ['joined traces', [1, 3].map((x) => `Iteration\tpsi\n0\t${pair(90)}\n10\t${pair(x)}\n`).join('')],
  ['joined NEXUS', [1, 3].map((x) => `#NEXUS begin trees; tree s=${pair(90)} tree t=${pair(x)} end;\n`).join('')],
])('takes the burn-in from each run of %s', async (_, text) => {
  for (const burnIn of [1, '50%']) expect(await read(text, { burnIn })).toMatchObject({ total: 2, warnings: [] });
});

it('doubts supports that only tips have', async () => {
  expect((await read('(plot:1:0.5,plot2:2:0.5);')).warnings.join()).toMatch(/put the name in quotes/);
  expect(await read('((a:1,b:2):1:95,c:3,d:4);')).toMatchObject({ total: 11, warnings: [] });
});

it.each([
  ['percentages', 100, [85.5, 14.5], true],
  ['full support', 100, [100], true],
  ['counts', 1000, [700], true],
  ['shares', 1, [0.75, 0.25], true],
  ['equal weights', 1, [1, 1], false],
  ['round lengths', 2, [1], false],
  ['a long inner branch', 100, [150], false],
])('tells supports from lengths: %s', async (_, tip, inner, warns) => {
  const rows = [...[1, 2, 3, 4].map((taxon) => `${tip} ${taxon}`), ...inner.map((x, at) => `${x} 1 ${at + 2}`)];
  const { warnings } = await read(`#nexus begin taxa; taxlabels a b c d; end; begin splits; matrix ${rows}; end;`);
  expect(warnings.join().includes('supports, not lengths')).toBe(warns);
});
