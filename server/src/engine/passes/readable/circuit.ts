import { minimizeCover } from '../../logic/two-level/minimize.js';
import { assemble } from '../../model/circuit/assemble.js';
import type { CasesCell } from '../../model/circuit/cases.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import type { Cover } from '../../model/circuit/cover.js';
import { contains, type Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import { behaviourOf, type Behaviour } from './behaviour.js';
import { testingWholeSymbols } from './whole-symbols.js';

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
      cells: [{ kind: 'cover', inputs, outputs, terms: termsOf(machine) }],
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
      branches: behaviour.states.map(({ transitions, otherwise, ...outputs }, from) => ({
        ...outputs,
        code: codes[from],
        transitions: transitions.map((transition) => ({ ...transition, next: codes[transition.next] })),
        otherwise: { ...otherwise, next: codes[otherwise.next] },
      })),
      rules: behaviour.rules.map((rule) => ({ ...rule, next: rule.next === undefined ? undefined : codes[rule.next] })),
      defaultNext: oneHot ? '0'.repeat(state.length) : codes[machine.reset],
      defaultOutput: behaviour.defaultOutput,
    };
    return { cells: [testingWholeSymbols(cell, machine)], next, outputs };
  });
}

/** Each row lies in one term of each output that it raises, so an input that it ignores may be unknown. */
function termsOf(machine: Machine): Cover {
  const terms = [...minimizeCover(machine, { effort: 'quick' })];
  for (const { input, output } of machine.rows) {
    const holders = terms.filter((term) => contains(term.input, input));
    const isMissing = (column: number): boolean => !holders.some((term) => term.output[column] === '1');
    const missing = [...output].map((value, column) => (value === '1' && isMissing(column) ? '1' : '0')).join('');
    if (missing.includes('1')) terms.push({ input, output: missing });
  }
  return terms;
}

function isOneHot(codes: readonly Bits[]): boolean {
  return codes.length > 1 && codes[0].length === codes.length && codes.every((code) => /^0*10*$/.test(code));
}
