// The machines on which complete test methods are compared.
import { range } from '../../server/src/engine/base/collections.js';
import { Random } from '../../server/src/engine/base/random.js';
import { toBits } from '../../server/src/engine/model/machine/cube.js';
import { identicalStates } from '../../server/src/engine/passes/minimization/refinement.js';

/**
 * Complete, minimal and strongly connected: a ring through all states on random inputs, and all else drawn at random.
 */
export function randomMinimalMachine(seed, { states = 50, inputs = 1, outputs = 1 } = {}) {
  const random = new Random(seed);
  for (;;) {
    const rows = range(states).flatMap((from) => {
      const onRing = random.below(2 ** inputs);
      return range(2 ** inputs).map((value) => ({
        input: toBits(value, inputs),
        from,
        to: value === onRing ? (from + 1) % states : random.below(states),
        output: toBits(random.below(2 ** outputs), outputs),
      }));
    });
    const names = range(states).map((state) => `s${state}`);
    const machine = { name: `minimal${seed}`, inputCount: inputs, outputCount: outputs, states: names, reset: 0, rows };
    if (identicalStates(machine).blocks.length === states) return machine;
  }
}
