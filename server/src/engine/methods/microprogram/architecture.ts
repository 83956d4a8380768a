import type { Architecture } from '../../model/architecture.js';
import { finish } from '../../passes/building/parts.js';
import { controlUnit } from './circuit.js';
import { controlStore, describeStore, SEQUENCER } from './store.js';

export const MICROPROGRAM: Architecture = {
  name: 'microprogram',
  description: 'a control store of micro-operations, with next addresses or a counter',
  group: 'textbook',
  defaultEncoding: 'binary',
  parameters: [SEQUENCER],
  build(request) {
    const { machine, codes, options } = request;
    const store = controlStore(machine, codes, options.parameters);
    return Promise.resolve({
      ...finish(controlUnit(machine, store, options.safe), request),
      notes: [describeStore(store)],
    });
  },
};
