/** The progress stage during which an abort has nothing to save. */
export const READING = 'reading the inputs';

export const PREPARING = 'preparing';
