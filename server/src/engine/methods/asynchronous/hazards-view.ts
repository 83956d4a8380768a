import { counted } from '../../base/wording.js';
import { paragraph, type Part } from '../../model/sheet.js';
import type { View } from '../../model/view.js';
import { literalTotal } from '../../passes/equations/expression.js';
import { inForm, verdictOn } from '../../passes/equations/forms.js';
import { DECODE, FLIP_FLOP } from '../../passes/equations/machine-logic.js';
import { codeParts, equationLines, shownLogic } from '../../pipeline/synthesis/shown-logic.js';
import { hazardsOf } from './machine-hazards.js';
import { firstRows } from './tables.js';

export const HAZARDS_VIEW: View = {
  name: 'hazards',
  title: 'Static hazards',
  description: 'where the least sums of products can glitch, and the least sums that cannot',
  group: 'clockless',
  parameters: [FLIP_FLOP, DECODE],
  async render(source, options, context) {
    const logic = await shownLogic(source, options, context);
    const hazards = hazardsOf(logic, logic.options);
    const listing = (form: 'dnf' | 'hazard-free', title: string): Part[] => {
      const formed = inForm(form, logic.functions, logic.variables.length, logic.options);
      const caption = `${title}: ${counted(literalTotal(formed), 'literal')}`;
      return [
        { kind: 'lines', caption, lines: equationLines(formed, logic) },
        ...verdictOn(formed, logic.names, options).map(paragraph),
      ];
    };
    const rows = hazards.map((hazard) => [hazard.functionName, hazard.variableName, hazard.at, hazard.cureText]);
    return {
      title: `Static hazards of ${source.name}`,
      parts: [
        ...codeParts(logic),
        ...listing('dnf', 'The least sums'),
        paragraph(`They have ${counted(hazards.length, 'static hazard')}.`),
        ...firstRows('Hazards', ['function', 'changing', `at ${logic.variables.join(' ')}`, 'missing term'], rows),
        ...(hazards.length > 0 ? listing('hazard-free', 'Without hazards') : []),
      ],
    };
  },
};
