export { linesInChunks } from '../util/chunks.js';
export { LARGEST, toDigits } from '../util/digits.js';
export { InputError, type Place } from '../util/errors.js';
export { Growing } from '../util/growing.js';
export { Heap } from '../util/heap.js';
export { largestOf, markedIn, marksAt, sumOf, upTo } from '../util/indices.js';
export { listAt, listCount, listLength, listsOf, transpose, type Lists, type WeightedLists } from '../util/lists.js';
export { scramble, seededRandom, type Random } from '../util/random.js';
export { nthLargest } from '../util/select.js';
export {
  counted,
  countTaxa,
  listNames,
  listShown,
  LONGEST_SHOWN,
  MOST_LISTED,
  nameSome,
  percent,
  quoted,
} from '../util/words.js';
export { completed, WORK_BETWEEN_YIELDS, type Work } from '../util/work.js';
export { Sum } from '../util/sum.js';
