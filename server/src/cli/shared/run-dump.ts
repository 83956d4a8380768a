import { fullCube } from '../../engine/model/machine/cube.js';
import type { Machine } from '../../engine/model/machine/machine.js';
import { clocksIn } from '../../engine/model/machine/pieces.js';
import { Runner, type Stretch } from '../../engine/model/machine/runner.js';
import { portsOf } from '../../engine/model/machine/timing.js';
import { RESET } from '../../engine/output/diagram/trace.js';
import { writeVcd, type DumpedCycle } from '../../engine/output/diagram/vcd.js';

/** A longer run is dumped step by step, without the single clocks of a step. */
const MOST_SINGLE_CLOCKS = 200_000;

/** The steps of some tests as a value change dump, with a clock of reset between two tests. */
export function dumpOf(machine: Machine, tests: readonly (readonly Stretch[])[]): string {
  const runner = new Runner(machine);
  const isShort = clocksIn(tests.flat()) <= MOST_SINGLE_CLOCKS;
  const singleClocks = ({ from, input, clocks }: Stretch): Stretch[] => {
    const singles: Stretch[] = [];
    while (singles.length < clocks) singles.push(runner.step(singles.at(-1)?.to ?? from, input)!);
    return singles;
  };
  const cycles = tests.flatMap((steps, index): DumpedCycle[] => {
    const shown = (isShort ? steps.flatMap(singleClocks) : steps).map((step) => ({ ...step, ...step.from }));
    if (index === tests.length - 1) return shown;
    return [
      ...shown,
      { ...(steps.at(-1)?.to ?? runner.reset), input: RESET, output: fullCube(portsOf(machine).outputCount) },
    ];
  });
  return writeVcd(machine, cycles);
}
