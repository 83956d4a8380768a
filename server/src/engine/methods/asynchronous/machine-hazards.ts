import { minimalSum } from '../../passes/equations/exact.js';
import { expressionText, productOf } from '../../passes/equations/expression.js';
import { budgetShare, type FormLimits } from '../../passes/equations/forms.js';
import { staticHazards, type Hazard } from '../../passes/equations/hazards.js';
import type { MachineLogic } from '../../passes/equations/machine-logic.js';

export interface NamedHazard extends Hazard {
  readonly functionName: string;
  readonly variableName: string;
  readonly cureText: string;
}

/** Those of the least sums of products, which are the equations of the form dnf. */
export function hazardsOf({ functions, names, variables }: MachineLogic, limits: FormLimits): NamedHazard[] {
  return functions.flatMap((wanted, index) =>
    staticHazards(wanted, minimalSum(wanted, budgetShare(limits, functions.length)).terms).map((hazard) => ({
      ...hazard,
      functionName: names[index],
      variableName: variables[hazard.variable],
      cureText: expressionText(productOf(hazard.cure), variables),
    })),
  );
}
