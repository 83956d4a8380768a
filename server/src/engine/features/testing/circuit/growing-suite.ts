import type { Budget } from '../../../base/budget.js';
import { UNDECIDED, type Verdicts } from '../fault-model.js';
import type { Sequence } from '../suite.js';
import { FaultyCircuits } from './fault-simulation.js';
import type { ClassId } from './faults.js';
import type { TestSubject } from './subject.js';

/**
 * Tests that are fault-simulated as they are added, and kept up to their last vector that detects something new.
 * So the suite and its verdicts are ready whenever a search stops.
 */
export class GrowingSuite {
  readonly sequences: Sequence[] = [];
  /** Per class. */
  readonly verdicts: Verdicts;
  private readonly circuits: FaultyCircuits;
  private vectorCount = 0;

  /** Only the `classes` are simulated. */
  constructor(
    private readonly subject: TestSubject,
    classes: readonly ClassId[],
    sequences: readonly Sequence[] = [],
  ) {
    this.verdicts = new Int32Array(subject.faults.classes.length).fill(UNDECIDED);
    this.circuits = new FaultyCircuits(subject, classes);
    for (const sequence of sequences) this.add(sequence);
  }

  get undetected(): ClassId[] {
    return this.circuits.remaining;
  }

  /** Gives the number of classes that the test is the first to detect. A spent `budget` ends it after any clock. */
  add(test: Sequence, budget?: Budget): number {
    const { circuits } = this;
    const { load, inputs, outputs, unload } = test;
    let detected = 0;
    let length = 0;
    circuits.load(load ?? this.subject.frame.reset);
    for (const [clock, vector] of inputs.entries()) {
      const worked = circuits.work;
      for (const id of circuits.clock(vector, outputs[clock], clock === inputs.length - 1 ? unload : '')) {
        this.verdicts[id] = this.vectorCount + clock;
        detected++;
        length = clock + 1;
      }
      if (budget?.spend(circuits.work - worked) === false) break;
    }
    if (length > 0)
      this.sequences.push({ ...test, inputs: inputs.slice(0, length), outputs: outputs.slice(0, length) });
    this.vectorCount += length;
    return detected;
  }
}
