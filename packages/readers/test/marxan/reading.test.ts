import { dirname } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadMarxanDataset } from '../../../../tools/testing/reading.js';
import { costOf } from '../../../core/dist/choice/measures.js';
import { InputError } from '../../../core/dist/util/errors.js';
import { seededRandom } from '../../../core/dist/util/random.js';
import { FILES, SETTINGS, writeProject } from './project.js';

const load = (changes = {}, options = {}) => loadMarxanDataset(writeProject(changes), options);
const targets = async (changes = {}) =>
  (await load(changes)).marxan.features.map(({ target, occurrenceTarget }) => [target, occurrenceTarget]);
const problemIn = ({ units, costs, boundary, constraints, marxan }) => ({
  units,
  costs,
  boundary,
  constraints,
  marxan,
});

describe('input.dat', () => {
  it('takes the last BLM, CM in its absence, and otherwise 0', async () => {
    const blm = async (lines: string) => (await load({ 'input.dat': lines + SETTINGS })).marxan.blm;
    expect(await blm('BLM 1\nBLM\t2.5E-0001\nCM 9\n')).toBe(0.25);
    expect(await blm('CM 9\n')).toBe(9);
    expect(await blm('')).toBe(0);
  });

  it("finds the tables behind another machine's path and in another case", async () => {
    const text = FILES['input.dat']
      .replace('INPUTDIR input', 'INPUTDIR C:\\My Work\\Input\\')
      .replace('pu.dat', 'PU.DAT');
    const dataset = await load({ 'input.dat': text });
    expect(problemIn(dataset)).toEqual(problemIn(await load()));
    expect(dataset.warnings).toEqual([expect.stringContaining('INPUTDIR')]);
  });

  it("takes the project's folder, and records every file read", async () => {
    const { inputs } = await loadMarxanDataset(dirname(writeProject()));
    expect(inputs.map(({ role }) => role)).toEqual(['project', 'pu', 'spec', 'puvspr', 'bound']);
  });

  it('keeps the scenario name from leaving the output folder', async () => {
    const { marxan } = await load({ 'input.dat': `SCENNAME ../../a\\b\n${SETTINGS}` });
    expect(marxan.scenarioName).toBe('_._.._a_b');
  });

  it('needs the boundary file only when BLM is above 0', async () => {
    await expect(load({ 'input/bound.dat': undefined })).rejects.toThrow(/BOUNDNAME/);
    expect((await load({ 'input/bound.dat': undefined, 'input.dat': SETTINGS })).boundary).toBeUndefined();
  });
});

describe('tables', () => {
  it('reads other delimiters, column orders and spellings of ids as the same project', async () => {
    const dataset = await load({
      'input/pu.dat': '\ufeffSTATUS;Cost;ID\r\n0;1,5;1\r\n0;2;2\r\n1;3;3\r\n0;2;4\r\n',
      'input/puvspr.dat': '"a"\t"b"\t"c"\n1e+01\t1.0\t4\n10\t002\t4\n20\t4\t2\n20\t3\t6\n',
      'input/bound.dat': FILES['input/bound.dat'].replaceAll(',', ' '),
    });
    expect(problemIn(dataset)).toEqual(problemIn(await load()));
    expect(dataset.warnings).toEqual([]);
  });

  it('follows a header only when the rows do not fit the usual order', async () => {
    const expected = problemIn(await load());
    for (const rows of ['1,10,4\n2,10,4\n3,20,6\n4,20,2\n', '10,1,4\n10,2,4\n20,3,6\n20,4,2\n']) {
      const dataset = await load({ 'input/puvspr.dat': `pu,species,amount\n${rows}` });
      expect(problemIn(dataset)).toEqual(expected);
      expect(dataset.warnings).toHaveLength(1);
    }
  });

  it('adds exposed edges, and takes the first of a repeated border', async () => {
    const dataset = await load({ 'input/bound.dat': 'id1,id2,boundary\n1,1,3\n1,1,4\n1,2,10\n2,1,99\n' });
    const cost = (selection: number[]) => costOf({ ...dataset, blm: 1 }, Uint8Array.from(selection));
    expect([cost([1, 0, 0, 0]), cost([0, 1, 0, 0]), cost([1, 1, 0, 0])]).toEqual([1.5 + 17, 2 + 10, 3.5 + 7]);
  });

  it('takes the last of a repeated amount, and counts locked-out units toward prop', async () => {
    const changes = {
      'input/pu.dat': 'id,status\n1,3\n2,2\n3,1\n4,0\n',
      'input/puvspr.dat': 'species,pu,amount\n10,1,100\n10,2,4\n10,1,6\n20,3,8\n20,4,5\n20,4,0\n',
    };
    expect(await targets(changes)).toEqual([
      [5, 0],
      [2, 0],
    ]);
    expect(await load(changes)).toMatchObject({ included: [1], excluded: [0], costs: Float64Array.of(1, 1, 1, 1) });
  });

  it('lets prop override target only when it is above 0', async () => {
    const spec = 'id,target,prop,targetocc\n10,7,0.25,0\n20,7,0,2\n';
    expect(await targets({ 'input/spec.dat': spec })).toEqual([
      [2, 0],
      [7, 2],
    ]);
  });

  it('warns of a feature whose target is left blank', async () => {
    const { warnings } = await load({ 'input/spec.dat': 'id,prop\n10,0.5\n20,NA\n' });
    expect(warnings).toEqual([expect.stringContaining('"20"')]);
  });

  it('fills open targets from block definitions', async () => {
    const changes = {
      'input.dat': `BLOCKDEFNAME block.dat\n${SETTINGS}`,
      'input/block.dat': 'type,prop,target,targetocc\n1,0.75,1,2\n',
      'input/spec.dat': 'id,type,target,targetocc\n10,1,-1,1\n20,1,3,-1\n',
    };
    expect(await targets(changes)).toEqual([
      [6, 1],
      [3, 2],
    ]);
  });

  it('names the ids that it leaves out, and refuses them when strict', async () => {
    const changes = { 'input/puvspr.dat': `${FILES['input/puvspr.dat']}77,1,1\n10,88,1\n` };
    expect((await load(changes)).warnings).toEqual([expect.stringContaining('"77"'), expect.stringContaining('"88"')]);
    await expect(load(changes, { strict: true })).rejects.toThrow(/"77"/);
  });

  it('places units by xloc and yloc, or by a geometry', async () => {
    const located = await load({ 'input/pu.dat': 'id,xloc,yloc\n1,1,5\n2,2,5\n3,3,5\n4,4,5\n' });
    expect(located.geography.points[2]).toEqual([3, 5]);
    const features = [4, 3, 2, 1].map((puid) => ({
      type: 'Feature',
      properties: { puid },
      geometry: { type: 'Point', coordinates: [puid, 0] },
    }));
    const mapped = await load({}, { geometry: { text: JSON.stringify({ type: 'FeatureCollection', features }) } });
    expect(mapped.geography.points.map(([x]) => x)).toEqual([1, 2, 3, 4]);
  });

  it('adds include and exclude to the statuses, and refuses a contradiction', async () => {
    const changes = { 'input/pu.dat': 'id,status\n1,3\n2,2\n3,0\n4,0\n' };
    expect(await load(changes, { include: ['3'], exclude: ['4'] })).toMatchObject({
      included: [1, 2],
      excluded: [0, 3],
    });
    await expect(load(changes, { include: ['1'] })).rejects.toThrow(/locked in and locked out: "1"/);
  });
});

it.each([
  ['input.dat', `COSTTHRESH 50\n${SETTINGS}`, /COSTTHRESH/],
  ['input.dat', `ZONESNAME zones.dat\n${SETTINGS}`, /ZONESNAME/],
  ['input.dat', `COSTSNAME c.dat\nZONECOSTNAME z.dat\n${SETTINGS}`, /line 1: .*Zones \(COSTSNAME, ZONECOSTNAME\)/],
  ['input.dat', `ZONETARGET2NAME z.dat\n${SETTINGS}`, /ZONETARGET2NAME/],
  ['input.dat', `PULOCKNAME locks.dat\n${SETTINGS}`, /PULOCKNAME/],
  ['input.dat', SETTINGS.replace('SPECNAME', 'FEATNAME'), /Zones \(FEATNAME\)/],
  ['input/spec.dat', 'id,propocc\n10,0.5\n', /propocc/],
  ['input/pu.dat', 'id,netting,name\n1,90,a\n', /numbers in "netting" could be costs/],
  ['input/pu.dat', 'id,status,price\n1,0,$5\n', /"price" could be costs/],
  ['input/puvspr.dat', 'species,pu,amount,zone\n10,1,1,1\n10,1,2,2\n', /line 3: zone/],
  ['input.dat', `BLM 0,5\n${SETTINGS}`, /BLM is "0,5"/],
  ['input.dat', 'id,cost\n1,1\n', /PUNAME/],
  ['input/spec.dat', 'id,prop,target2\n10,0.5,0\n20,0.5,3\n', /line 3: target2/],
  ['input/spec.dat', 'id,prop,sepnum\n10,0.5,2\n', /sepnum/],
  ['input/spec.dat', 'id,prop\n10,30\n', /more than the whole/],
  ['input/pu.dat', 'id,prob\n1,0.2\n', /prob/],
  ['input/pu.dat', 'id,cost\n1,1\n01,2\n', /line 3: .* twice/],
  ['input/pu.dat', 'id,cost\n1,1\nTotal,1\n', /row of totals/],
  ['input/pu.dat', 'id,cost\n1,-1\n', /negative/],
  ['input/pu.dat', 'id,cost\n1,NA\n', /missing/],
  ['input/pu.dat', 'id,status\n1,4\n', /status/],
  ['input/puvspr.dat', 'species,pu,amount,prob\n10,1,1,0.5\n', /prob/],
  ['input/puvspr.dat', 'pu,10,20\n1,4,0\n', /a row for each entry/],
  ['input/bound.dat', 'id1,id2,boundary\n1,9,1\n', /line 2: there is no planning unit "9"/],
])('refuses %s with %j', async (name, text, message) => {
  await expect(load({ [name]: text })).rejects.toThrow(message);
});

it.each([
  ['input.dat', `AVAILABLEZONE 1\n${SETTINGS}`, 'AVAILABLEZONE'],
  ['input/pu.dat', 'id,region\n1,N1\n2,N2\n3,S1\n4,S2\n', '"region"'],
  ['input/pu.dat', 'id,cost,netting\n1,1,9\n2,1,9\n3,1,9\n4,1,9\n', '"netting"'],
  ['input/puvspr.dat', 'species,pu,amount,weight\n10,1,4,2\n20,3,6,2\n', '"weight"'],
])('warns of what it does not use in %s with %j', async (name, text, word) => {
  expect((await load({ [name]: text })).warnings).toEqual([expect.stringContaining(word)]);
});

it('gives a sound dataset or an input error for damaged files', async () => {
  const random = seededRandom(4);
  const pick = <Item>(items: ArrayLike<Item>): Item => items[Math.floor(random() * items.length)];
  const pieces = [
    '',
    ',',
    ';',
    '\t',
    '\n',
    '\r',
    '"',
    '-',
    '.',
    ' ',
    '\0',
    '\\',
    '/',
    '1e999',
    'NA',
    '0',
    '3',
    'é',
    '__proto__',
  ];
  let read = 0;
  for (let round = 0; round < 500; round++) {
    const name = pick(Object.keys(FILES));
    let text = FILES[name];
    for (let edits = pick([1, 1, 2, 5]); edits > 0; edits--) {
      const at = Math.floor(random() * text.length);
      text = text.slice(0, at) + pick(pieces) + text.slice(at + pick([0, 0, 1, 1, 8, 999]));
    }
    const dataset = await load({ [name]: text }).catch((error) => void expect(error, text).toBeInstanceOf(InputError));
    if (!dataset) continue;
    read++;
    const { costs, boundary, holdings, marxan } = dataset;
    const numbers = [
      ...costs,
      ...(boundary?.perimeter ?? []),
      ...holdings.values,
      ...marxan.features.map(({ target }) => target),
    ];
    expect(
      numbers.every((value) => value >= 0 && value < Infinity),
      text,
    ).toBe(true);
  }
  expect(read).toBeGreaterThan(50);
}, 120_000);
