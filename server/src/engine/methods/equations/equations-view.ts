import { isInputError } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import { paragraph } from '../../model/sheet.js';
import type { View } from '../../model/view.js';
import { literalTotal, twoInputGates } from '../../passes/equations/expression.js';
import { FORM, FORMS, inForm, verdictOn, type Form, type Formed } from '../../passes/equations/forms.js';
import { DECODE, FLIP_FLOP } from '../../passes/equations/machine-logic.js';
import { codeParts, equationLines, shownLogic } from '../../pipeline/synthesis/shown-logic.js';

export const EQUATIONS_VIEW: View = {
  name: 'equations',
  title: 'Equations',
  description: 'next state and outputs as equations, and what each form costs',
  group: 'common',
  parameters: [FORM, FLIP_FLOP, DECODE],
  async render(source, options, context) {
    const logic = await shownLogic(source, options, context);
    const form = FORM.valueIn(options.parameters);
    const formedAs = (wanted: Form): Formed => inForm(wanted, logic.functions, logic.variables.length, logic.options);
    const formed = formedAs(form);
    const costsOf = (other: Form): string[] => {
      try {
        const equations = other === form ? formed : formedAs(other);
        const { and, or } = twoInputGates(equations);
        const counts = [literalTotal(equations), and, or].map(String);
        return [other, ...counts, equations.unproved?.length === 0 ? 'proved least' : ''];
      } catch (error) {
        if (isInputError(error)) return [other, '', '', '', error.message];
        throw error;
      }
    };
    return {
      title: `Equations of ${source.name}`,
      parts: [
        ...codeParts(logic),
        {
          kind: 'lines',
          caption: `In the form ${form}: ${counted(literalTotal(formed), 'literal')}`,
          lines: equationLines(formed, logic),
        },
        ...verdictOn(formed, logic.names, options).map(paragraph),
        {
          kind: 'table',
          caption: 'All forms',
          columns: ['form', 'literals', 'two-input ANDs', 'two-input ORs', 'note'],
          rows: FORMS.map(costsOf),
        },
      ],
    };
  },
};
