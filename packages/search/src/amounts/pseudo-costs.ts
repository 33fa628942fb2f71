/** How much fixing each unit at 0 and at 1 has raised the bound so far, for the distance that the unit moved. */
export class PseudoCosts {
  /** At 2 × unit + value. */
  private constructor(
    private readonly rises: Float64Array,
    private readonly distances: Float64Array,
    private readonly counts: Int32Array,
    private readonly units?: Int32Array,
  ) {}

  static forUnits(count: number): PseudoCosts {
    return new PseudoCosts(new Float64Array(2 * count), new Float64Array(2 * count), new Int32Array(2 * count));
  }

  /** The same records, numbered as in a part with these units. */
  within(units: Int32Array): PseudoCosts {
    return new PseudoCosts(this.rises, this.distances, this.counts, units);
  }

  /** Older records count for less, since the subproblems drift. */
  record(unit: number, value: number, distance: number, rise: number): void {
    const at = this.slot(unit, value);
    this.rises[at] = 0.9 * this.rises[at] + Math.max(0, rise);
    this.distances[at] = 0.9 * this.distances[at] + distance;
    this.counts[at]++;
  }

  isKnown(unit: number): boolean {
    return this.counts[this.slot(unit, 0)] > 0 && this.counts[this.slot(unit, 1)] > 0;
  }

  /** The likely rise from fixing a unit of which `taken` is taken. */
  expected(unit: number, value: number, taken: number): number {
    const at = this.slot(unit, value);
    return (Math.abs(value - taken) * this.rises[at]) / (this.distances[at] || 1);
  }

  private slot(unit: number, value: number): number {
    return 2 * (this.units ? this.units[unit] : unit) + value;
  }
}
