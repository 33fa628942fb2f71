import { InputError } from '@splitdiv/core/internal/util';

/** Just under the longest string that Node can hold. */
export const MOST_BYTES = 500e6;

export const tooLarge = (file: string, most = MOST_BYTES): InputError =>
  new InputError(`it holds more than ${most / 1e6} MB, which is the limit. Thin it out or split it.`, { file });
