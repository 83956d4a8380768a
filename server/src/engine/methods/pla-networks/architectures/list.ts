import type { Architecture } from '../../../model/architecture.js';
import { builderOf } from '../../../passes/pla/realise.js';
import { buildDecomposed, CASCADE_FORM, COVER, SPLITTING } from './cascade.js';
import { planCodedOutputs } from './coded-outputs.js';
import { planCounter } from './counter.js';
import { planNodes } from './nodes.js';
import { planPartialCode, SLOT_BITS } from './partial-code.js';
import { BORDER, planPartitioned } from './partitioned.js';
import { planReplacedInputs } from './replaced-inputs.js';
import { GROUPS, planStateGroups } from './state-groups.js';

export const PLA_ARCHITECTURES: readonly Architecture[] = [
  {
    name: 'counter',
    description: 'a loadable counter holds the state, so that chains of states need no terms',
    group: 'pla',
    build: builderOf(planCounter),
  },
  {
    name: 'partial-code',
    description: 'states that branch alike share the terms for the low bits of the next state',
    group: 'pla',
    parameters: [SLOT_BITS],
    build: builderOf(planPartialCode),
  },
  {
    name: 'partitioned',
    description: 'several small PLAs, each with only the columns that its terms use',
    group: 'pla',
    parameters: [BORDER],
    build: builderOf(planPartitioned),
  },
  {
    name: 'replaced-inputs',
    description: 'the state selects the few inputs that it reads',
    group: 'pla',
    build: builderOf(planReplacedInputs),
  },
  {
    name: 'coded-outputs',
    description: 'one PLA gives a code for the outputs, and another decodes it',
    group: 'pla',
    build: builderOf(planCodedOutputs),
  },
  {
    name: 'nodes',
    description: 'paths that join ahead of further conditions share them',
    group: 'pla',
    build: builderOf(planNodes),
  },
  {
    name: 'state-groups',
    description: 'a machine for each group of states, of which one is active at a time',
    group: 'pla',
    parameters: [GROUPS],
    build: builderOf(planStateGroups),
  },
  {
    name: 'cascade',
    description: 'two smaller machines, of which the second reads the first',
    group: 'pla',
    parameters: [CASCADE_FORM, SPLITTING, COVER],
    build: (request, context) => buildDecomposed(CASCADE_FORM.valueIn(request.options.parameters), request, context),
  },
  {
    name: 'parallel',
    description: 'two smaller machines that do not read each other',
    group: 'pla',
    parameters: [SPLITTING],
    build: (request, context) => buildDecomposed('parallel', request, context),
  },
];
