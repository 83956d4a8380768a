// The five area estimates of Huertas and Quintana, in crossings. A term is one crossing high, an input two wide and an
// output one.
import type { Machine } from '../../model/machine/machine.js';
import { plaArea } from '../../model/pla-area.js';

/** What lies round the two planes. */
export interface Periphery {
  /** The width of the wire that feeds one state bit back. */
  readonly feedback: number;
  /** The height of the buffers. */
  readonly buffers: number;
  /** The width of the pull-ups. */
  readonly pullUps: number;
  /** The area of one static flip-flop with its channel. */
  readonly flipFlop: number;
}

export interface AreaModel {
  readonly name: string;
  area(machine: Machine, bits: number, terms: number, periphery: Periphery): number;
}

/**
 * A dynamic register is wiring along the planes, and a static one a block of its own. A bus takes the state to the rest
 * of the chip.
 */
function model(name: string, register: 'dynamic' | 'static', withBus: boolean): AreaModel {
  return {
    name,
    area(machine, bits, terms, { feedback, buffers, pullUps, flipFlop }) {
      const width = plaArea(machine, bits, 1) + pullUps + (withBus ? feedback * bits : 0);
      return register === 'dynamic'
        ? width * (terms + feedback * bits + buffers)
        : width * (terms + buffers) + flipFlop * bits;
    },
  };
}

export const AREA_MODELS: readonly AreaModel[] = [
  { name: 'planes alone', area: plaArea },
  model('dynamic register', 'dynamic', false),
  model('static register', 'static', false),
  model('dynamic register and bus', 'dynamic', true),
  model('static register and bus', 'static', true),
];
