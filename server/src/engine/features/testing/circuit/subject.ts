import { contains, type Bits, type Cube } from '../../../model/machine/cube.js';
import { ANY_STATE, type Machine, type StateId } from '../../../model/machine/machine.js';
import { responsesByState, type Response } from '../../../model/machine/response.js';
import { checkedPart } from '../suite.js';
import { collapsedFaults, type FaultList } from './faults.js';
import { frameOf, type GateFrame } from './frame.js';
import type { TestedNetlist } from './netlist.js';
import { WordSimulator } from './words.js';

/** Where a test has come to: the state of the table, and the registers of the good circuit. */
export interface TestPosition {
  readonly state: StateId;
  readonly registers: Bits;
}

export interface SpecifiedMove {
  /** With `-` where the table does not care. */
  readonly output: Cube;
  /** Undefined where the table leaves the next state open, so that the test must end. */
  readonly next?: TestPosition;
}

/** A simulation costs so many steps beyond its nodes and pins. */
const STEPS_OF_OVERHEAD = 100;

/** What is tested: a netlist, its faults, and the table that says which inputs to apply and which outputs to check. */
export class TestSubject {
  readonly frame: GateFrame;
  readonly faults: FaultList;
  readonly responses: readonly (readonly Response[])[];
  readonly reset: TestPosition;
  /** The steps that one simulation of the frame counts for. */
  readonly cost: number;
  private readonly good: WordSimulator;

  constructor(
    readonly netlist: TestedNetlist,
    table: Machine,
  ) {
    this.frame = frameOf(netlist.gates);
    this.faults = collapsedFaults(netlist, this.frame);
    this.responses = responsesByState(table);
    this.reset = { state: table.reset, registers: this.frame.reset };
    this.cost = this.frame.size + this.frame.fanin.length + STEPS_OF_OVERHEAD;
    this.good = new WordSimulator(this.frame);
  }

  responseTo(state: StateId, vector: Bits): Response | undefined {
    return this.responses[state].find(({ input }) => contains(input, vector));
  }

  /** One clock of the good circuit, under a vector that the table specifies. */
  move({ state, registers }: TestPosition, vector: Bits, response = this.responseTo(state, vector)): SpecifiedMove {
    if (!response) throw new Error(`a test applies the unspecified input ${vector}`);
    const { good, frame } = this;
    good.apply(vector + registers);
    good.run();
    const next = response.to === ANY_STATE ? undefined : { state: response.to, registers: good.bitsAt(frame.next) };
    return { output: checkedPart(good.bitsAt(frame.outputs), response.output), next };
  }
}

export function positionKey({ state, registers }: TestPosition): string {
  return `${state} ${registers}`;
}
