/** The name that stands for it wherever a file is read. */
export const STANDARD_INPUT = '-';

/** Also true of a layer or sheet of it, as in `-#units`. */
export const namesStandardInput = (name: unknown): boolean =>
  typeof name === 'string' && name.split('#')[0] === STANDARD_INPUT;
