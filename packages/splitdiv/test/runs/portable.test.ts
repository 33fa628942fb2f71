import { readFileSync } from 'node:fs';
import { findSolver } from '@splitdiv/solver-adapter';
import { expect, it } from 'vitest';
import { answerRequest, type Host } from '../../dist/doors/portable.js';
import { run } from '../../dist/index.js';
import { planRequest } from '../../dist/plan/plan-request.js';

const TREE = '((oak:1,beech:2):3,(fern:4,(moss:5,liverwort:6):7):8);';
const OTHER_TREE = '((oak:9,fern:2):3,(beech:4,(moss:1,liverwort:1):1):2);';
const FILES = new Map([
  ['tree.nwk', TREE],
  ['sites.csv', 'area,taxon\nwood,oak\nwood,beech\ngorge,fern\ngorge,moss\nbog,liverwort\n'],
  ['costs.csv', 'area,cost\nwood,5\ngorge,8\nbog,2\n'],
]);

const host: Host = {
  files: {
    read: async (name) => (FILES.has(name) ? { bytes: new TextEncoder().encode(FILES.get(name)) } : undefined),
    kindOf: async (name) => (FILES.has(name) ? 'file' : undefined),
    list: async () => [...FILES.keys()],
  },
};

const areas = { kind: 'areas', tree: 'tree.nwk', occurrences: 'sites.csv', costs: 'costs.csv' } as const;
const worstCase = { kind: 'taxa', tree: { text: TREE + OTHER_TREE }, size: 2, worstCase: true } as const;

it("proves a selection and its analyses from the host's files, with no solver", async () => {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  expect(await answerRequest({ ...areas, budget: 10, alternatives: 1 }, host)).toMatchObject({
    version,
    status: 'optimal',
    selected: ['wood', 'bog'],
    diversity: 27,
    solver: 'none',
    alternatives: [{ status: 'optimal', selected: ['gorge', 'bog'], diversity: 22 }],
  });
});

it('solves a range point by point, and a span of costs', async () => {
  expect(await answerRequest({ ...areas, budget: [7, 13, 15] }, host)).toMatchObject({
    status: 'optimal',
    results: [{ diversity: 27 }, { diversity: 30 }, { diversity: 36 }],
  });
  const span = await answerRequest({ ...areas, target: '75%', pressure: 'cost=2', ratio: '1:10' }, host);
  expect(span).toMatchObject({ status: 'optimal', breakpoints: [4] });
});

it('proves a worst case with no solver', async () => {
  const { objective } = await run({ ...worstCase, presolve: false });
  expect(await answerRequest(worstCase, host)).toMatchObject({ status: 'optimal', objective });
});

it('claims no proof that only a solver could give', async () => {
  const inOnePiece = {
    ...worstCase,
    kind: 'areas',
    occurrences: { text: FILES.get('sites.csv') },
    boundary: { text: 'id1,id2,boundary\nwood,bog,1\nwood,gorge,1\n' },
    connected: true,
  } as const;
  const alone = await answerRequest(inOnePiece, host);
  expect(alone).toMatchObject({ provedBy: null, stoppedBy: null });
  expect(alone.warnings.join()).toMatch(/Only a solver/);
  const helped = await answerRequest(inOnePiece, { ...host, findSolver });
  expect(helped).toMatchObject({ status: 'optimal' });
  expect({ ...helped, seconds: 0 }).toEqual({ ...(await run(inOnePiece)), seconds: 0 });
});

it.each([{ out: 'a.csv' }, { report: 'a.html' }, { jobs: 2 }, { solver: 'cbc' }, { presolve: false }])(
  'refuses %o, which the host cannot serve',
  (option) => expect(answerRequest({ ...areas, budget: [7, 13], ...option }, host)).rejects.toThrow(/this host lacks/),
);

it('lets an abort in between points that never wait', async () => {
  const controller = new AbortController();
  const onProgress = ({ stage }) => stage.startsWith('1 of') && setTimeout(() => controller.abort());
  const range = await answerRequest({ ...areas, budget: '7:5000', signal: controller.signal, onProgress }, host);
  expect(range.results.at(-1)).toMatchObject({ status: 'unknown', stoppedBy: 'interrupt' });
});

it('plans plain data, with every share parsed', () => {
  const controls = { signal: new AbortController().signal, onProgress() {} };
  const plan = planRequest({ ...areas, target: '90:95:5%', gap: '1%', alternatives: 2, within: '5%', ...controls });
  expect(structuredClone(plan)).toEqual(plan);
  expect(plan).toMatchObject({
    goal: { axes: [{ name: 'target', values: [{ value: 0.9 }, { value: 0.95 }] }] },
    solving: { gap: 0.01 },
    analyses: { alternatives: { count: 2, differBy: 1, within: 0.05 } },
  });
});
