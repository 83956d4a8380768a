import { InputError } from '../../base/errors.js';
import type { Bits } from '../../model/machine/cube.js';
import { ANY_STATE, inputLabels, rowsByState } from '../../model/machine/machine.js';
import { paragraph, type Part } from '../../model/sheet.js';
import type { View } from '../../model/view.js';
import { expressionText, literalTotal, sumOf } from '../../passes/equations/expression.js';
import { FLIP_FLOPS, type FlipFlop } from '../../passes/equations/flip-flops.js';
import { FORM, inForm, verdictOn, type Formed } from '../../passes/equations/forms.js';
import { DECODE, FLIP_FLOP, machineLogic, type MachineLogic } from '../../passes/equations/machine-logic.js';
import { equationLines, shownLogic, type ShownLogic } from '../../pipeline/synthesis/shown-logic.js';

export const EXCITATION_VIEW: View = {
  name: 'excitation',
  title: 'Excitation table',
  description: 'what D, T, RS or JK flip-flops must be given, and which kind is cheapest',
  group: 'textbook',
  parameters: [FLIP_FLOP, FORM, DECODE],
  async render(source, options, context) {
    const logic = await shownLogic(source, options, context);
    const { machine, codes, flipFlop } = logic;
    if (codes[0] === '') throw new InputError('a machine of one state has no flip-flops');
    const form = FORM.valueIn(options.parameters);
    const pinEquations = (kind: MachineLogic): Formed => {
      const pinCount = codes[0].length * kind.flipFlop.pins.length;
      return inForm(form, kind.functions.slice(0, pinCount), kind.variables.length, logic.options);
    };
    const formed = pinEquations(logic);
    const comparison = FLIP_FLOPS.map(({ name }) => {
      const parameters = { ...options.parameters, [FLIP_FLOP.name]: name };
      const equations =
        name === flipFlop.name ? formed : pinEquations(machineLogic(machine, codes, { ...logic.options, parameters }));
      return [name, String(literalTotal(equations)), equations.unproved?.length === 0 ? 'proved least' : ''];
    });
    return {
      title: `Excitation of ${source.name} for ${flipFlop.name} flip-flops`,
      parts: [
        changeTable(flipFlop),
        transitionTable(logic),
        { kind: 'lines', caption: `In the form ${form}`, lines: equationLines(formed, logic) },
        ...verdictOn(formed, logic.names.slice(0, formed.results.length), options).map(paragraph),
        { kind: 'table', caption: 'All kinds', columns: ['flip-flop', 'literals', 'note'], rows: comparison },
      ],
    };
  },
};

function changeTable({ pins, excitation, next }: FlipFlop): Part {
  const rows = excitation.map((values, change) => [String(change >> 1), String(change & 1), ...values]);
  return {
    kind: 'table',
    caption: `The flip-flop: q' = ${expressionText(sumOf(next), [...pins, 'q'])}`,
    columns: ['q', "q'", ...pins],
    rows,
  };
}

function transitionTable({ machine, codes, flipFlop, names, variables }: ShownLogic): Part {
  const { states, inputCount } = machine;
  const pinNames = names.slice(0, codes[0].length * flipFlop.pins.length);
  const pinValues = (from: Bits, to: Bits): string[] =>
    [...from].flatMap((value, bit) => [...flipFlop.excitation[2 * Number(value) + Number(to[bit])]]);
  const rows = rowsByState(machine).flatMap((own, from) =>
    own
      .filter(({ to }) => to !== ANY_STATE)
      .map(({ input, to }) => {
        const pins = pinValues(codes[from], codes[to]);
        return [states[from], codes[from], input, states[to], codes[to], ...pins];
      }),
  );
  const stateBits = variables.slice(inputCount).join(' ');
  const columns = ['state', stateBits, inputLabels(machine).join(' '), 'next', 'next code', ...pinNames];
  return { kind: 'table', caption: 'Transitions', columns, rows };
}
