import { range } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { listed } from '../../base/wording.js';
import { choiceParameter } from '../../model/parameters.js';
import { paragraph, type Part } from '../../model/sheet.js';
import type { View } from '../../model/view.js';
import { minimalSum } from '../../passes/equations/exact.js';
import { expressionText, negated, productOf } from '../../passes/equations/expression.js';
import { budgetShare } from '../../passes/equations/forms.js';
import { DECODE, FLIP_FLOP } from '../../passes/equations/machine-logic.js';
import { complementOf, projected, testedColumns } from '../../passes/equations/switching-function.js';
import { chosenFunctions, codeParts, FUNCTION, shownLogic } from '../../pipeline/synthesis/shown-logic.js';
import { karnaughSvg } from './karnaugh-svg.js';
import { karnaughLines, MOST_MAP_VARIABLES, type KarnaughMap } from './karnaugh.js';

const LOOPS = choiceParameter('loops', 'Circle', 'the cells that the loops cover', {
  ones: 'ones, for a sum of products',
  zeros: 'zeros, for a product of sums',
});

export const KARNAUGH_VIEW: View = {
  name: 'karnaugh',
  title: 'Karnaugh maps',
  description: `a map of each function of up to ${MOST_MAP_VARIABLES} variables, with a least cover circled`,
  group: 'common',
  parameters: [FUNCTION, LOOPS, FLIP_FLOP, DECODE],
  async render(source, options, context) {
    const logic = await shownLogic(source, options, context);
    const chosen = chosenFunctions(logic, options.parameters);
    const ofZeros = LOOPS.valueIn(options.parameters) === 'zeros';
    const tooWide: string[] = [];
    const pictures = chosen.flatMap((index): Part[] => {
      const name = logic.names[index];
      const whole = logic.functions[index];
      const circled = ofZeros ? complementOf(whole) : whole;
      const { terms, optimal } = minimalSum(circled, budgetShare(logic.options, chosen.length));
      // A function of many variables may still read few.
      const columns = whole.width <= MOST_MAP_VARIABLES ? range(whole.width) : testedColumns(terms, whole.width);
      if (columns.length > MOST_MAP_VARIABLES) {
        tooWide.push(`${name} (${columns.length})`);
        return [];
      }
      const variables = columns.map((column) => logic.variables[column]);
      const loops = terms.map((term) => {
        const cube = columns.map((column) => term[column]).join('');
        return { cube, text: expressionText(ofZeros ? negated(productOf(cube)) : productOf(cube), variables) };
      });
      const map: KarnaughMap = { name, variables, values: projected(whole, columns), loops };
      const caption = optimal ? name : `${name}, not proved least`;
      return [{ kind: 'picture', caption, svg: karnaughSvg(map), lines: karnaughLines(map) }];
    });
    const refusal = `map holds ${MOST_MAP_VARIABLES} variables at most, and so not ${listed(tooWide)}`;
    if (pictures.length === 0) {
      throw new InputError(tooWide.length > 0 ? `a ${refusal}` : 'the machine has no function to map');
    }
    return {
      title: `Karnaugh maps of ${source.name}`,
      parts: [...codeParts(logic), ...pictures, ...(tooWide.length > 0 ? [paragraph(`A ${refusal}.`)] : [])],
    };
  },
};
