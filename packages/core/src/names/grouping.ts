export const NONE: readonly number[] = [];

/** Groups a growing list of names by a key. Keys are made on the first search, which clean files never need. */
export class Grouping {
  private readonly groups = new Map<string, number[]>();
  private done = 0;

  constructor(
    private readonly names: readonly string[],
    private readonly keyOf: (name: string) => string,
  ) {}

  get(key: string): readonly number[] {
    for (; this.done < this.names.length; this.done++) {
      const own = this.keyOf(this.names[this.done]);
      const group = this.groups.get(own);
      if (group) group.push(this.done);
      else this.groups.set(own, [this.done]);
    }
    return this.groups.get(key) ?? NONE;
  }
}
