import type { NameIndex } from '@splitdiv/core/internal/names';

/**
 * Numbers the names down a column. Long tables are sorted, so a name is usually the one above it, or the one that
 * followed that last time. Comparing with those is quicker than a look-up.
 */
export class NameFollower {
  private last = -1;
  private lastName?: string;
  private readonly after: number[] = [];

  constructor(private readonly index: NameIndex) {}

  add(name: string): number {
    if (name === this.lastName) return this.last;
    const { index, after } = this;
    const slot = this.last + 1;
    while (after.length <= slot) after.push(0);
    if (index.names[after[slot]] !== name) after[slot] = index.add(name);
    this.lastName = name;
    return (this.last = after[slot]);
  }
}
