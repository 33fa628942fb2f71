import { Growing } from '@splitdiv/core/internal/util';

/** An amount for each pair of a bin and a taxon, in the order of first sight. Maps would take three times the memory. */
export class PairSums {
  readonly bin = Growing.integers();
  readonly taxon = Growing.integers();
  readonly amount = Growing.reals();
  /** An open hash table of pairs, numbered from 1. */
  private slots = new Int32Array(64);

  constructor(private readonly combine: (one: number, other: number) => number) {}

  add(bin: number, taxon: number, amount: number): void {
    const slot = this.slotOf(bin, taxon);
    const pair = this.slots[slot] - 1;
    if (pair >= 0) return void (this.amount.data[pair] = this.combine(this.amount.data[pair], amount));
    this.bin.push(bin);
    this.taxon.push(taxon);
    this.amount.push(amount);
    this.slots[slot] = this.bin.length;
    if (this.bin.length * 2 > this.slots.length) this.grow();
  }

  private slotOf(bin: number, taxon: number): number {
    const { slots } = this;
    const mixed = Math.imul(Math.imul(bin, 0x9e3779b1) ^ taxon, 0x85ebca6b);
    for (let slot = mixed ^ (mixed >>> 15); ; slot++) {
      slot &= slots.length - 1;
      const pair = slots[slot] - 1;
      if (pair < 0 || (this.bin.data[pair] === bin && this.taxon.data[pair] === taxon)) return slot;
    }
  }

  private grow(): void {
    this.slots = new Int32Array(this.slots.length * 2);
    for (let pair = 0; pair < this.bin.length; pair++)
      this.slots[this.slotOf(this.bin.data[pair], this.taxon.data[pair])] = pair + 1;
  }
}
