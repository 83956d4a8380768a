import { soundChart } from './flowcharts.js';

/** A controller with a start-up delay, a timeout, and a delay within a counted loop. */
export function sampler(settle, half = 20) {
  return soundChart(`gsa sampler
const SETTLE = ${settle}
inputs start, ready
outputs cs_n = 1, sclk, done, failed
do nothing for SETTLE
loop {
  wait start
  with cs_n = 0 {
    wait ready timeout 50 { do failed; continue }
    repeat 12 {
      do sclk for ${half}
      do nothing
    }
  }
  do done
}`).machine;
}
