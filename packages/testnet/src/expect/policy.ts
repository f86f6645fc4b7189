// A finalizer policy, as a scenario and the kit write it.
import { z } from 'zod';
import * as is from './values.ts';

const MAX_FINALIZER_WEIGHT = 1_000_000;

export const equalWeightsSchema = z
  .array(is.name)
  .min(1, 'the list is empty')
  .refine((names) => new Set(names).size === names.length, 'the list names a finalizer twice')
  .transform((names) => Object.fromEntries(names.map((name) => [name, 1])));

const weightsSchema = z
  .union([equalWeightsSchema, z.record(z.string(), is.wholeNumber(1, MAX_FINALIZER_WEIGHT))])
  .refine((weights) => Object.keys(weights).length > 0, 'a policy needs at least one finalizer');

export const policySchema = is.fields({
  producers: weightsSchema.describe('A list, in which each has the weight 1, or each with its weight.'),
  threshold: is.wholeNumber(1, Number.MAX_SAFE_INTEGER).optional().describe('By default, just above two thirds.'),
});
