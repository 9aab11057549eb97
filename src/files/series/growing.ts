/** The unused end of an array takes no memory, but one that was outgrown does, until it is collected. */
const GROWTH = 16;

/** A list of numbers at their own size, which matters at two million rows. */
export class Growing<Items extends Float64Array | Int32Array | Int16Array> {
  length = 0;

  constructor(private store: Items) {}

  push(value: number): void {
    if (this.length === this.store.length) {
      const larger = new (this.store.constructor as new (length: number) => Items)(Math.max(GROWTH * this.length, 512));
      larger.set(this.store);
      this.store = larger;
    }
    this.store[this.length++] = value;
  }

  copy(): Growing<Items> {
    return Object.assign(new Growing(this.store.slice() as Items), { length: this.length });
  }

  get items(): Items {
    return this.store.subarray(0, this.length) as Items;
  }
}
