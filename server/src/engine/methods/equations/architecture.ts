import type { SearchContext } from '../../base/context.js';
import { InputError } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import { plaFigures } from '../../logic/two-level/encoded.js';
import type { Architecture, BuildRequest, Built } from '../../model/architecture.js';
import { finish } from '../../passes/building/parts.js';
import { literalTotal } from '../../passes/equations/expression.js';
import { FORM, inForm, verdictOn } from '../../passes/equations/forms.js';
import { codesOrBinary, DECODE, FLIP_FLOP, machineLogic } from '../../passes/equations/machine-logic.js';
import { equationCircuit } from './circuit.js';

export const EQUATIONS: Architecture = {
  name: 'equations',
  description: 'D, T, RS or JK flip-flops, and equations with the fewest literals',
  group: 'textbook',
  defaultEncoding: 'binary',
  parameters: [FLIP_FLOP, FORM, DECODE],
  build: (request, context) => Promise.resolve(buildEquations(request, context)),
};

function buildEquations(request: BuildRequest, { stopRequested }: SearchContext): Built {
  const { machine, target } = request;
  const options = { ...request.options, stopRequested };
  const codes = codesOrBinary(machine, request.codes);
  const form = FORM.valueIn(options.parameters);
  const logic = machineLogic(machine, codes, options);
  const formed = inForm(form, logic.functions, logic.variables.length, options);
  const circuit = equationCircuit(machine, codes, logic, formed);
  const literals = literalTotal(formed);
  const notes = [
    `Equations in the form ${form} for ${logic.flipFlop.name} flip-flops: ${counted(literals, 'literal')}.`,
    ...verdictOn(formed, logic.names, options),
  ];
  if (form === 'hazard-free') {
    notes.push('Only these sums are free of hazards: LUTs, or a tool that minimises them again, need not be.');
  }
  if (target.technology === 'lut') {
    const built = finish(circuit, request);
    return { ...built, costs: { ...built.costs, literals }, notes };
  }
  if (!formed.cover) {
    throw new InputError(
      `a PLA holds sums of products, so the form must be hazard-free, dnf, shared or arcs, not ${form}`,
    );
  }
  const pla = plaFigures(formed.cover);
  return { circuit, costs: { terms: pla.terms, literals: pla.literals, plaArea: pla.area }, notes };
}
