/** A priority queue. Items of equal rank leave in the order in which they came. */
export class Heap<Item> {
  private readonly entries: { readonly item: Item; readonly rank: number; readonly serial: number }[] = [];
  private added = 0;

  add(item: Item, rank: number): void {
    let place = this.entries.push({ item, rank, serial: this.added++ }) - 1;
    while (place > 0 && this.isBefore(place, (place - 1) >> 1)) place = this.swap(place, (place - 1) >> 1);
  }

  /** Removes the item of the lowest rank. */
  take(): Item | undefined {
    if (this.entries.length === 0) return undefined;
    this.swap(0, this.entries.length - 1);
    const { item } = this.entries.pop()!;
    let place = 0;
    for (;;) {
      const left = 2 * place + 1;
      const child = this.isBefore(left + 1, left) ? left + 1 : left;
      if (!this.isBefore(child, place)) return item;
      place = this.swap(place, child);
    }
  }

  private isBefore(place: number, other: number): boolean {
    if (place >= this.entries.length) return false;
    const [a, b] = [this.entries[place], this.entries[other]];
    return a.rank === b.rank ? a.serial < b.serial : a.rank < b.rank;
  }

  private swap(from: number, to: number): number {
    [this.entries[from], this.entries[to]] = [this.entries[to], this.entries[from]];
    return to;
  }
}
