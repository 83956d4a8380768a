import { Aig, type AigEdge } from '../../logic/graphs/aig.js';
import { satisfy } from '../../logic/graphs/satisfy.js';
import { allOf, inCube } from '../../model/circuit/algebra.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import { evaluateNets } from '../../model/circuit/evaluate.js';
import type { Bits } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type Row } from '../../model/machine/machine.js';

export const OUTCOMES = ['corrected', 'reset', 'another state', 'astray'] as const;

export interface UpsetOutcome {
  readonly kind: (typeof OUTCOMES)[number];
  /** An output beyond the table's is 1 under every input. */
  readonly raisesAlarm: boolean;
}

/**
 * What one clock does, under all inputs, when the register holds `word` in place of the code of the state that has
 * these rows.
 */
export function outcomeOf(machine: Machine, circuit: Circuit, rows: readonly Row[], word: Bits): UpsetOutcome {
  const aig = new Aig(machine.inputCount);
  const held = [...word].map((bit) => (bit === '1' ? aig.one : aig.zero));
  const values = evaluateNets(aig, circuit, held, aig.inputs);
  const next = circuit.registers.map(({ d }) => values[d]);
  const outputs = circuit.outputs.map((net) => values[net]);
  const always = (edge: AigEdge): boolean => satisfy(aig, aig.not(edge)) === undefined;
  const leadsTo = (state: number): AigEdge =>
    state === ANY_STATE ? aig.one : inCube(aig, circuit.states[state].code, next);
  const obeys = ({ input, to, output }: Row): AigEdge =>
    aig.or(aig.not(inCube(aig, input, aig.inputs)), aig.and(leadsTo(to), inCube(aig, output, outputs)));
  const kindOf = (): UpsetOutcome['kind'] => {
    if (circuit.states.some(({ code }) => code === word)) return 'another state';
    if (always(allOf(aig, rows.map(obeys)))) return 'corrected';
    return always(leadsTo(machine.reset)) ? 'reset' : 'astray';
  };
  return { kind: kindOf(), raisesAlarm: outputs.slice(machine.outputCount).some(always) };
}
