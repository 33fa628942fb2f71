/** Many lists of integers in two flat arrays: list i is `items[start[i]]` up to `items[start[i + 1]]`. */
export interface Lists {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/** Lists with a number beside each item: the rows or columns of a sparse matrix. */
export interface WeightedLists extends Lists {
  readonly values: Float64Array;
}

export const listCount = (lists: Lists): number => lists.start.length - 1;

export const listLength = (lists: Lists, index: number): number => lists.start[index + 1] - lists.start[index];

export const listAt = (lists: Lists, index: number): Int32Array =>
  lists.items.subarray(lists.start[index], lists.start[index + 1]);

export function listsOf(lists: readonly ArrayLike<number>[]): Lists {
  const start = new Int32Array(lists.length + 1);
  lists.forEach((list, index) => (start[index + 1] = start[index] + list.length));
  const items = new Int32Array(start[lists.length]);
  lists.forEach((list, index) => items.set(list, start[index]));
  return { start, items };
}

export function weightedListsOf(
  lists: readonly (readonly (readonly [item: number, value: number])[])[],
): WeightedLists {
  const sorted = lists.map((list) => list.toSorted(([a], [b]) => a - b));
  const values = Float64Array.from(sorted.flat(), ([, value]) => value);
  return { ...listsOf(sorted.map((list) => list.map(([item]) => item))), values };
}

/** For each item below `itemCount`, the lists that hold it, in rising order. */
export function transpose(lists: WeightedLists, itemCount: number): WeightedLists;
export function transpose(lists: Lists, itemCount: number): Lists;
export function transpose(lists: Lists | WeightedLists, itemCount: number): Lists | WeightedLists {
  const start = new Int32Array(itemCount + 1);
  for (let at = 0; at < lists.items.length; at++) start[lists.items[at] + 1]++;
  for (let item = 0; item < itemCount; item++) start[item + 1] += start[item];
  const next = start.slice(0, itemCount);
  const items = new Int32Array(lists.items.length);
  const given = 'values' in lists ? lists.values : undefined;
  const values = given && new Float64Array(given.length);
  for (let list = 0; list < listCount(lists); list++) {
    for (let at = lists.start[list]; at < lists.start[list + 1]; at++) {
      const slot = next[lists.items[at]]++;
      items[slot] = list;
      if (values && given) values[slot] = given[at];
    }
  }
  return values ? { start, items, values } : { start, items };
}
