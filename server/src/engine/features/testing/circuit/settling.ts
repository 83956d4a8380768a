import { range } from '../../../base/collections.js';
import { withColumn, type Bits, type Cube } from '../../../model/machine/cube.js';
import type { Stuck } from './frame.js';
import type { TernarySimulator } from './ternary.js';

/** An asynchronous circuit at rest. A `-` is a line that the past, a race or a hazard leaves unknown. */
export interface Rest {
  readonly id: number;
  /** Every node, so the inputs come first. */
  readonly values: Cube;
  readonly outputs: Cube;
  /** Where a change of each input leads, as far as that was asked. */
  readonly after: Rest[];
}

/**
 * An asynchronous circuit with one fault or none, by Eichelberger's ternary simulation: the input that changes is first
 * unknown, until all that it could upset is unknown too, and then gets its new value. Each phase takes as many copies
 * of the logic as it needs to come to rest, so what is known afterwards is stable, whatever the delays.
 */
export class Settling {
  private readonly rests = new Map<Cube, Rest>();

  /** The circuits may share one simulator. */
  constructor(
    private readonly simulator: TernarySimulator,
    private readonly stuck: Stuck,
  ) {}

  poweredUp(vector: Bits): Rest {
    return this.rest(this.settled(vector));
  }

  changed(rest: Rest, column: number): Rest {
    if (!rest.after[column]) {
      const upset = this.settled(withColumn(rest.values, column, '-'));
      rest.after[column] = this.rest(this.settled(withColumn(upset, column, rest.values[column] === '1' ? '0' : '1')));
    }
    return rest.after[column];
  }

  /** Within a phase, lines only lose their values or only gain them, so this ends. */
  private settled(start: Cube): Cube {
    const { simulator } = this;
    const { rails, frame } = simulator;
    simulator.forces.only(this.stuck);
    rails.fill(0);
    simulator.apply(start, 0, -1);
    let isMoving = true;
    while (isMoving) {
      isMoving = false;
      for (let node = frame.sourceCount; node < frame.size; node++) {
        const zero = rails[2 * node];
        const one = rails[2 * node + 1];
        simulator.update(node);
        isMoving ||= zero !== rails[2 * node] || one !== rails[2 * node + 1];
      }
    }
    return simulator.cubeAt(range(frame.size), 0);
  }

  private rest(values: Cube): Rest {
    const rest = this.rests.get(values) ?? {
      id: this.rests.size,
      values,
      outputs: this.simulator.frame.outputs.map((node) => values[node]).join(''),
      after: [],
    };
    this.rests.set(values, rest);
    return rest;
  }
}
