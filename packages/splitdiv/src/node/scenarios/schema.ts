import { z } from 'zod';
import { SCENARIO_VERSION } from '../../documents/version.js';
import { OPTIONS } from '../../options/catalogue.js';
import type { OptionSpec } from '../../options/spec.js';

export const STEP_KINDS = ['taxa', 'areas', 'marxan', 'rank', 'score', 'compare'] as const;

const text = z.string().min(1);
const amount = z.union([z.number(), text]);
const oneOrMore = (one: z.ZodType): z.ZodType => z.union([one, z.array(one).min(1)]);
const earlierStep = z.strictObject({ step: text.describe('the name of an earlier step') });

function valueOf({ type, choices, least = 0 }: OptionSpec): z.ZodType {
  switch (type) {
    case 'switch':
      return z.boolean();
    case 'number':
      return z.number().min(least);
    case 'count':
      return z.int().min(least);
    case 'amount':
      return amount;
    case 'amounts':
    case 'range':
      return oneOrMore(amount);
    case 'names':
      return z.union([text, z.array(text)]);
    case 'files':
    case 'tables':
    case 'texts':
    case 'outputs':
      return oneOrMore(text);
    default:
      return choices ? z.enum(choices) : text;
  }
}

const options = Object.fromEntries(
  [...OPTIONS].map(([name, spec]) => {
    const value = name === 'selection' ? z.union([valueOf(spec), earlierStep]) : valueOf(spec);
    const help = spec.onByDefault ? `false: ${spec.help}` : spec.help;
    return [name, value.nullable().meta({ id: name, description: help }).optional()];
  }),
);

const kind = z.enum(STEP_KINDS).describe('what to do').optional();
const compared = z
  .union([text, earlierStep])
  .describe('a result to compare: a JSON file or an earlier step')
  .optional();

const step = z.strictObject({
  name: z
    .string()
    .regex(/^\w[\w.-]{0,99}$/, 'use letters, digits, dots, hyphens and underscores, since it names files')
    .describe('names the step and its files'),
  description: text.optional(),
  kind,
  first: compared,
  second: compared,
  ...options,
});

export const scenarioSchema = z
  .strictObject({
    $schema: text.optional(),
    version: z.literal(SCENARIO_VERSION).describe('the version of the scenario format'),
    title: text.optional(),
    kind,
    ...options,
    steps: z.array(step).min(1).describe('run in order; each also has the options above that apply to it').optional(),
  })
  .meta({ title: 'splitdiv scenario' });

export const STEP_KEYS = Object.keys(step.shape);
export const SCENARIO_KEYS = Object.keys(scenarioSchema.shape);

/** The published JSON schema. */
export const jsonSchema = (): object => z.toJSONSchema(scenarioSchema);
