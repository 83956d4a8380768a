import type { GateFrame, Stuck } from './frame.js';

/**
 * Tells, from the good values of one clock, which faults cannot change anything in it: the line has the stuck value
 * anyway, or a gate blocks the one path from it to the next fan-out. Most hard faults are idle in most clocks.
 */
export class Activity {
  /** The nodes that have several readers, or that are seen. */
  private readonly isStem: Uint8Array;
  /** Per node, and then per pin: the stuck value that would reach a stem, or -1. */
  private readonly telling: Int8Array;

  constructor(private readonly frame: GateFrame) {
    const uses = new Int32Array(frame.size);
    for (const node of frame.fanin) uses[node]++;
    for (const node of [...frame.outputs, ...frame.next]) uses[node] = 2;
    this.isStem = Uint8Array.from(uses, (count) => Number(count > 1));
    this.telling = new Int8Array(frame.size + frame.fanin.length);
  }

  /** `good` has the same value in every lane. */
  trace(good: Int32Array): void {
    const { telling, isStem } = this;
    const { size, sourceCount, start, fanin, isParity, invertsInputs } = this.frame;
    telling.fill(-1);
    for (let node = size - 1; node >= sourceCount; node--) {
      if (isStem[node]) telling[node] = ~good[node] & 1;
      if (telling[node] < 0) continue;
      const controlling = -invertsInputs[node];
      let blockers = 0;
      for (let at = start[node]; at < start[node + 1] && blockers < 2 && !isParity[node]; at++) {
        if (good[fanin[at]] === controlling) blockers++;
      }
      for (let at = start[node]; at < start[node + 1] && blockers < 2; at++) {
        if (blockers > 0 && good[fanin[at]] !== controlling) continue;
        const wrongValue = ~good[fanin[at]] & 1;
        telling[size + at] = wrongValue;
        telling[fanin[at]] = wrongValue;
      }
    }
  }

  isActive({ nodes, pin, value }: Stuck): boolean {
    const { telling } = this;
    const { size, start } = this.frame;
    for (const node of nodes) if (telling[pin === undefined ? node : size + start[node] + pin] === value) return true;
    return false;
  }
}
