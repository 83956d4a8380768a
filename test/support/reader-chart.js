/** A controller with a bus on each side, an active-low pin, a delay, a timeout and nested counted loops. */
export const READER = `gsa reader
const WARM = 50000
const HALF = 6
const FETCH = 0b110
inputs go, ready, op[1:0]
outputs sel_n = 1, tick, take, cmd[2:0] = 7, late
assert never tick && sel_n

do nothing for WARM # the supply settles
loop {
  wait go && op != 3
  with sel_n = 0 {
    do cmd = FETCH
    wait ready timeout 300 { do late; continue }
    repeat 10 {
      do tick for HALF
      do take
    }
  }
}
`;
