/** The name that stands for it wherever a file is read. */
export const STANDARD_INPUT = '-';
