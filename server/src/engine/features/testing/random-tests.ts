import { Random } from '../../base/random.js';
import { fullCube } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import { randomWalk } from '../../model/machine/run.js';
import { coverageCurve } from './coverage.js';
import type { FaultSimulator } from './fault-model.js';
import { randomVectorIn } from './random-vector.js';
import { vectorCount, type Stimulus } from './suite.js';

/**
 * The coverage curve of random tests with the lengths of the `given` ones. Each clock takes a random row of the present
 * state, which covers more than random bits would. Scan tests keep the states that they load, and get random inputs.
 */
export function randomCurve(
  simulator: FaultSimulator,
  machine: Machine,
  given: readonly Stimulus[],
  seed: number,
): number[] {
  const random = new Random(seed);
  const stimuli = given.flatMap(({ load, inputs }): Stimulus[] => {
    if (load !== undefined) {
      return [{ load, inputs: inputs.map(({ length }) => randomVectorIn(fullCube(length), random)) }];
    }
    if (simulator.holding) return [simulator.holding.randomTest(inputs.length, random.bits())];
    const walks: Stimulus[] = [];
    // A walk that comes to a dead end leaves its remaining vectors to another.
    for (let left = inputs.length; left > 0; left -= walks[walks.length - 1].inputs.length) {
      walks.push({ inputs: randomWalk(machine, left, random.bits()) });
    }
    return walks;
  });
  const verdicts = simulator.simulate(stimuli.map((stimulus) => simulator.respond(stimulus)));
  return coverageCurve(verdicts, vectorCount(stimuli));
}
