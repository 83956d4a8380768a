/**
 * A map from two whole numbers to a third, all from 0 to 2^31 - 2. A `Map` with the pair as one large key is several
 * times slower.
 */
export class PairMap {
  /** Three entries a slot: the first number plus one, so that 0 marks a vacancy; the second; the value. */
  private slots = new Int32Array(3 * 256);
  private count = 0;

  get size(): number {
    return this.count;
  }

  /** -1 where there is none. */
  get(a: number, b: number): number {
    const slot = this.slotOf(a, b);
    return this.slots[slot] === 0 ? -1 : this.slots[slot + 2];
  }

  /** The pair must be new. */
  add(a: number, b: number, value: number): void {
    this.count++;
    const isOverHalfFull = 2 * 3 * this.count > this.slots.length;
    if (isOverHalfFull) this.grow();
    this.put(a, b, value);
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let slot = 0; slot < old.length; slot += 3) {
      if (old[slot] !== 0) this.put(old[slot] - 1, old[slot + 1], old[slot + 2]);
    }
  }

  private put(a: number, b: number, value: number): void {
    const slot = this.slotOf(a, b);
    this.slots[slot] = a + 1;
    this.slots[slot + 1] = b;
    this.slots[slot + 2] = value;
  }

  private slotOf(a: number, b: number): number {
    const { slots } = this;
    const mask = slots.length / 3 - 1;
    const mixed = Math.imul(Math.imul(a, 0x9e3779b1) ^ b, 0x85ebca6b);
    let index = (mixed ^ (mixed >>> 15)) & mask;
    while (slots[3 * index] !== 0 && (slots[3 * index] !== a + 1 || slots[3 * index + 1] !== b)) {
      index = (index + 1) & mask;
    }
    return 3 * index;
  }
}
