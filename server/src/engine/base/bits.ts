/** A set of small numbers, 32 to a word. Sets that meet in one call have one length. */
export type BitSet = readonly number[];

export function wordsFor(size: number): number {
  return (size + 31) >> 5;
}

export function emptySet(words: number): number[] {
  const set: number[] = [];
  for (let word = 0; word < words; word++) set.push(0);
  return set;
}

/** 0, 1, ... size - 1. */
export function setBelow(size: number): number[] {
  const set = emptySet(wordsFor(size));
  for (let member = 0; member < size; member++) insert(set, member);
  return set;
}

export function insert(set: number[], member: number): void {
  set[member >> 5] |= 1 << member;
}

export function remove(set: number[], member: number): void {
  set[member >> 5] &= ~(1 << member);
}

export function has(set: BitSet, member: number): boolean {
  return (set[member >> 5] & (1 << member)) !== 0;
}

export function isEmpty(set: BitSet): boolean {
  for (let word = 0; word < set.length; word++) if (set[word] !== 0) return false;
  return true;
}

export function isSubset(inner: BitSet, outer: BitSet): boolean {
  for (let word = 0; word < inner.length; word++) if ((inner[word] & ~outer[word]) !== 0) return false;
  return true;
}

export function overlaps(a: BitSet, b: BitSet): boolean {
  for (let word = 0; word < a.length; word++) if ((a[word] & b[word]) !== 0) return true;
  return false;
}

export function intersection(a: BitSet, b: BitSet): number[] {
  const set = a.slice();
  for (let word = 0; word < set.length; word++) set[word] &= b[word];
  return set;
}

export function union(a: BitSet, b: BitSet): number[] {
  const set = a.slice();
  for (let word = 0; word < set.length; word++) set[word] |= b[word];
  return set;
}

export function difference(a: BitSet, b: BitSet): number[] {
  const set = a.slice();
  for (let word = 0; word < set.length; word++) set[word] &= ~b[word];
  return set;
}

/** The size of `a` without `b`. */
export function sizeOfDifference(a: BitSet, b: BitSet): number {
  let size = 0;
  for (let word = 0; word < a.length; word++) size += bitCount(a[word] & ~b[word]);
  return size;
}

export function sizeOf(set: BitSet): number {
  let size = 0;
  for (let word = 0; word < set.length; word++) size += bitCount(set[word]);
  return size;
}

export function membersOf(set: BitSet): number[] {
  const members: number[] = [];
  for (let word = 0; word < set.length; word++) {
    for (let rest = set[word]; rest !== 0; rest &= rest - 1) members.push(32 * word + lowestBit(rest));
  }
  return members;
}

export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

export function bitCount(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
