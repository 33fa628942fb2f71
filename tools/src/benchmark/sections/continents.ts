import { listedCases } from '../harness/cases.js';
import { exact, NOTHING, table, timeCell } from '../harness/markdown.js';
import { planningCases, without } from '../harness/planning-cases.js';
import { commandTrial, type Case, type Context, type Section } from '../harness/section.js';

const SECONDS = 60;

function casesOf(context: Context): Case[] {
  if (context.cases === undefined) return planningCases(context, 'scale', { 'best-5%': '--size 5%' });
  return listedCases(context.cases, ['scale']).flatMap((listed) => {
    const given = without(listed, ['--time-limit']);
    const args = [...without(given, ['--size']).args, '--size', '50'];
    return given.name === 'mammals-20' ? [given, { name: 'mammals-50', args, cwd: given.cwd }] : given;
  });
}

export const continents: Section = {
  name: 'continents',
  repeats: 3,
  trials: (context) => casesOf(context).map((given) => commandTrial(given, 'auto', 'full', SECONDS)),
  render: (rows) =>
    table(
      ['case', 'seconds', 'peak MB', 'objective', 'proved by'],
      rows.map((row) => [
        row.problem,
        timeCell(row),
        exact(row.peakMegabytes),
        exact(row.objective),
        row.provedBy ?? NOTHING,
      ]),
    ),
};
