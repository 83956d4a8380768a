import { named } from '../../base/named.js';
import { counted, listed } from '../../base/wording.js';
import { paragraph, type Part } from '../../model/sheet.js';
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
  group: 'gates',
  parameters: [FUNCTION, ...EXPANSION_PARAMETERS],
  async render(source, options, context) {
    const search = expansionOptions(options, named(TARGETS, options.target, 'target'), context.stopRequested);
    const logic = await shownLogic(source, options, context);
    const chosen = chosenFunctions(logic, options.parameters);
    const names = chosen.map((index) => logic.names[index]);
    const functions = chosen.map((index) => logic.functions[index]);
    const decomposition = decompose(functions, search);
    const luts = lutsBehind(decomposition.roots);
    const numbered = luts.map((_, index) => `G${index + 1}`);
    const lutNames = apartFrom([...logic.variables, ...names], numbered);
    const nameOf = (signal: LutSource): string => {
      if (typeof signal === 'number') return logic.variables[signal];
      return signal.inputs.length === 0 ? signal.table : lutNames[luts.indexOf(signal)];
    };
    return {
      title: `Decomposition of ${source.name} into LUTs of ${search.lutSize} inputs`,
      parts: [
        ...codeParts(logic),
        lutTable(luts, nameOf),
        functionTable(decomposition.roots, names, nameOf),
        paragraph(describeSearch(decomposition, names, search)),
      ],
    };
  },
};

function lutTable(luts: readonly Lut[], nameOf: (signal: LutSource) => string): Part {
  const stepOf = ({ dropped, splits }: Lut): string => {
    if (dropped) return `expands; drops ${listed(dropped.map(nameOf).filter(Boolean))}`;
    return splits ? 'Shannon split' : 'the remainder';
  };
  const rows = luts.map((lut) => {
    const inputs = lut.inputs.map(nameOf);
    const formula = expressionText(sumOf(lutTerms(lut.table)), inputs);
    return [nameOf(lut), stepOf(lut), inputs.toReversed().join(' '), lut.table, formula];
  });
  const columns = ['LUT', 'step', 'inputs', 'values from 0 up', 'function'];
  return { kind: 'table', caption: counted(luts.length, 'LUT'), columns, rows };
}

function functionTable(
  roots: readonly LutSource[],
  names: readonly string[],
  nameOf: (signal: LutSource) => string,
): Part {
  const levels = new Map<LutSource, number>();
  const levelOf = (signal: LutSource): number => levels.get(signal) ?? 0;
  for (const lut of lutsBehind(roots)) levels.set(lut, 1 + Math.max(...lut.inputs.map(levelOf)));
  const rows = roots.map((root, index) => [
    names[index],
    nameOf(root),
    `${lutsBehind([root]).length}`,
    `${levelOf(root)}`,
  ]);
  return { kind: 'table', caption: 'Functions', columns: ['function', 'signal', 'LUTs', 'depth'], rows };
}
