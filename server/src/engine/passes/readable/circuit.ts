import { minimizeCover } from '../../logic/two-level/minimize.js';
import { assemble } from '../../model/circuit/assemble.js';
import type { CasesCell } from '../../model/circuit/cases.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import { behaviourOf, type Behaviour } from './behaviour.js';

/** The circuit behind readable RTL. With `safe`, every code that is no state leads to reset in one clock. */
export function readableCircuit(
  machine: Machine,
  codes: readonly Bits[],
  { safe }: { readonly safe: boolean },
): Circuit {
  if (codes[0].length > 0) return casesCircuit(machine, behaviourOf(machine, safe), codes, safe);
  return assemble(machine, codes, ({ inputs, newNets }) => {
    const outputs = newNets(machine.outputCount);
    return {
      cells: [{ kind: 'cover', inputs, outputs, terms: minimizeCover(machine, { effort: 'quick' }) }],
      next: [],
      outputs,
    };
  });
}

export function casesCircuit(machine: Machine, behaviour: Behaviour, codes: readonly Bits[], safe: boolean): Circuit {
  return assemble(machine, codes, ({ state, inputs, newNets }) => {
    const next = newNets(state.length);
    const outputs = newNets(machine.outputCount);
    // Only a comparison of the whole register can tell an illegal code.
    const oneHot = !safe && isOneHot(codes);
    const cell: CasesCell = {
      kind: 'cases',
      inputs: [...state, ...inputs],
      outputs: [...next, ...outputs],
      oneHot,
      branches: behaviour.states.map(({ transitions, otherwise, steady, actions }, from) => ({
        code: codes[from],
        transitions: transitions.map(({ when, to }) => ({ when, next: codes[to] })),
        otherwise: codes[otherwise],
        steady,
        actions,
      })),
      overrides: behaviour.overrides.map(({ when, to }) => ({ when, next: to === undefined ? undefined : codes[to] })),
      defaultNext: oneHot ? '0'.repeat(state.length) : codes[machine.reset],
      defaultOutput: behaviour.defaultOutput,
    };
    return { cells: [cell], next, outputs };
  });
}

function isOneHot(codes: readonly Bits[]): boolean {
  return codes.length > 1 && codes[0].length === codes.length && codes.every((code) => /^0*10*$/.test(code));
}
