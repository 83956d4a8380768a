// A signal's values over all patterns are two bit vectors of `words` words, one after the other: the patterns where it
// may be 0, and those where it may be 1. A pattern in both is one where the signal is unknown.
// These two loops are where the LUT search spends its time. They call the six inputs a to f, and a0 and a1 are
// where a may be 0 and may be 1. A quarter of a table is its 16 entries under one value of e and f.

/** Per function of a and b, the patterns where it may be 1: four table entries then cost one look-up. */
const pair = new Int32Array(16).fill(-1, 15);

/** Writes a LUT's values at `out`. `starts` holds where each input's values start; `low` and `high` are the table. */
export function simulateLut(
  rails: Int32Array,
  words: number,
  starts: Int32Array,
  inputCount: number,
  low: number,
  high: number,
  out: number,
): void {
  const a = starts[0];
  const b = starts[1];
  const c = starts[2];
  const d = starts[3];
  const e = starts[4];
  const f = starts[5];
  const quarters = inputCount <= 4 ? 1 : 1 << (inputCount - 4);
  for (let zero = 0, one = words; zero < words; zero++, one++) {
    const a0 = rails[a + zero];
    const a1 = rails[a + one];
    const b0 = rails[b + zero];
    const b1 = rails[b + one];
    pair[1] = a0 & b0;
    pair[2] = a1 & b0;
    pair[3] = b0;
    pair[4] = a0 & b1;
    pair[5] = a0;
    pair[6] = (a1 & b0) | (a0 & b1);
    pair[7] = a0 | b0;
    pair[8] = a1 & b1;
    pair[9] = (a0 & b0) | (a1 & b1);
    pair[10] = a1;
    pair[11] = a1 | b0;
    pair[12] = b1;
    pair[13] = a0 | b1;
    pair[14] = a1 | b1;
    const c0 = rails[c + zero];
    const c1 = rails[c + one];
    const d0 = rails[d + zero];
    const d1 = rails[d + one];
    const cd0 = c0 & d0;
    const cd1 = c1 & d0;
    const cd2 = c0 & d1;
    const cd3 = c1 & d1;
    let may0 = 0;
    let may1 = 0;
    for (let quarter = 0; quarter < quarters; quarter++) {
      const ef = rails[e + (quarter & 1 ? one : zero)] & rails[f + (quarter & 2 ? one : zero)];
      if (ef === 0) continue;
      const table = (quarter & 2 ? high : low) >> (quarter & 1 ? 16 : 0);
      const t0 = table & 15;
      const t1 = (table >> 4) & 15;
      const t2 = (table >> 8) & 15;
      const t3 = (table >> 12) & 15;
      may1 |= ef & ((cd0 & pair[t0]) | (cd1 & pair[t1]) | (cd2 & pair[t2]) | (cd3 & pair[t3]));
      may0 |= ef & ((cd0 & pair[t0 ^ 15]) | (cd1 & pair[t1 ^ 15]) | (cd2 & pair[t2 ^ 15]) | (cd3 & pair[t3 ^ 15]));
    }
    rails[out + zero] = may0;
    rails[out + one] = may1;
  }
}

/** Writes the table entries that a demand's zeros reach through six signals, then those of its ones: 2 words each. */
export function reachedEntries(
  rails: Int32Array,
  words: number,
  signals: Int32Array,
  demand: Int32Array,
  entries: Int32Array,
): void {
  const stride = 2 * words;
  const a = signals[0] * stride;
  const b = signals[1] * stride;
  const c = signals[2] * stride;
  const d = signals[3] * stride;
  const e = signals[4] * stride;
  const f = signals[5] * stride;
  for (let word = 0; word < 4; word++) entries[word] = 0;
  for (let zero = 0, one = words; zero < words; zero++, one++) {
    const need0 = demand[zero];
    const need1 = demand[one];
    if ((need0 | need1) === 0) continue;
    const a0 = rails[a + zero];
    const a1 = rails[a + one];
    const b0 = rails[b + zero];
    const b1 = rails[b + one];
    const ab0 = a0 & b0;
    const ab1 = a1 & b0;
    const ab2 = a0 & b1;
    const ab3 = a1 & b1;
    for (let quarter = 0; quarter < 4; quarter++) {
      const ef = (need0 | need1) & rails[e + (quarter & 1 ? one : zero)] & rails[f + (quarter & 2 ? one : zero)];
      if (ef === 0) continue;
      let zeros = 0;
      let ones = 0;
      for (let nibble = 0; nibble < 4; nibble++) {
        const here = ef & rails[c + (nibble & 1 ? one : zero)] & rails[d + (nibble & 2 ? one : zero)];
        const is0 = here & need0;
        const is1 = here & need1;
        zeros |=
          (any(is0 & ab0) | (any(is0 & ab1) << 1) | (any(is0 & ab2) << 2) | (any(is0 & ab3) << 3)) << (4 * nibble);
        ones |=
          (any(is1 & ab0) | (any(is1 & ab1) << 1) | (any(is1 & ab2) << 2) | (any(is1 & ab3) << 3)) << (4 * nibble);
      }
      entries[quarter >> 1] |= zeros << ((quarter & 1) << 4);
      entries[2 + (quarter >> 1)] |= ones << ((quarter & 1) << 4);
    }
  }
}

/** 1 unless the word is 0, without a branch. */
function any(word: number): number {
  return (word | (0 - word)) >>> 31;
}
