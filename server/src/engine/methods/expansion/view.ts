import { named } from '../../base/named.js';
import { counted, listed } from '../../base/wording.js';
import { paragraph } from '../../model/sheet.js';
import { TARGETS } from '../../model/targets.js';
import type { View } from '../../model/view.js';
import { expressionText, sumOf } from '../../passes/equations/expression.js';
import { apartFrom } from '../../passes/equations/machine-logic.js';
import { chosenFunctions, codeParts, FUNCTION, shownLogic } from '../../pipeline/synthesis/shown-logic.js';
import { decompose } from './decompose.js';
import { lutsBehind, lutTerms, type Lut, type LutSource } from './lut.js';
import { describeSearch, EXPANSION_PARAMETERS, expansionOptions } from './options.js';

export const EXPANSION_VIEW: View = {
  name: 'expansion',
  title: 'Decomposition by expansion',
  description: 'the steps that break each function into LUTs, with their truth tables',
  parameters: [FUNCTION, ...EXPANSION_PARAMETERS],
  async render(source, options, context) {
    const search = expansionOptions(options, named(TARGETS, options.target, 'target'), context.stopRequested);
    const logic = await shownLogic(source, options, context);
    const chosen = chosenFunctions(logic, options.parameters);
    const names = chosen.map((index) => logic.names[index]);
    const decomposition = decompose(
      chosen.map((index) => logic.functions[index]),
      search,
    );
    const luts = lutsBehind(decomposition.roots);
    const lutNames = apartFrom(
      [...logic.variables, ...names],
      luts.map((_, index) => `G${index + 1}`),
    );
    const nameOf = (signal: LutSource): string =>
      typeof signal === 'number'
        ? logic.variables[signal]
        : signal.inputs.length === 0
          ? signal.table
          : lutNames[luts.indexOf(signal)];
    const levels = new Map<LutSource, number>();
    for (const lut of luts) levels.set(lut, 1 + Math.max(...lut.inputs.map((input) => levels.get(input) ?? 0)));
    const stepOf = ({ dropped, splits }: Lut): string =>
      dropped
        ? `expands; drops ${listed(dropped.map(nameOf).filter(Boolean))}`
        : splits
          ? 'Shannon split'
          : 'the remainder';
    const rows = luts.map((lut) => {
      const inputs = lut.inputs.map(nameOf);
      return [
        nameOf(lut),
        stepOf(lut),
        inputs.toReversed().join(' '),
        lut.table,
        expressionText(sumOf(lutTerms(lut.table)), inputs),
      ];
    });
    return {
      title: `Decomposition of ${source.name} into LUTs of ${search.lutSize} inputs`,
      parts: [
        ...codeParts(logic),
        {
          kind: 'table',
          caption: counted(luts.length, 'LUT'),
          columns: ['LUT', 'step', 'inputs', 'values from 0 up', 'function'],
          rows,
        },
        {
          kind: 'table',
          caption: 'Functions',
          columns: ['function', 'signal', 'LUTs', 'depth'],
          rows: decomposition.roots.map((root, index) => [
            names[index],
            nameOf(root),
            String(lutsBehind([root]).length),
            String(levels.get(root) ?? 0),
          ]),
        },
        paragraph(describeSearch(decomposition, names, search)),
      ],
    };
  },
};
