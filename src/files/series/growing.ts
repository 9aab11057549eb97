/** A list of numbers at their own size, which matters at two million rows. */
export class Growing<Items extends Float64Array | Int32Array> {
  length = 0;

  constructor(private store: Items) {}

  push(value: number): void {
    if (this.length === this.store.length) {
      const larger = new (this.store.constructor as new (length: number) => Items)(Math.max(4 * this.length, 1024));
      larger.set(this.store);
      this.store = larger;
    }
    this.store[this.length++] = value;
  }

  get items(): Items {
    return this.store.subarray(0, this.length) as Items;
  }
}
