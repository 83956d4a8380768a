import type { Architecture } from '../../model/architecture.js';
import { finish } from '../../passes/building/parts.js';
import { controlUnit } from './circuit.js';
import { controlStore, describeStore, SEQUENCER } from './store.js';

export const MICROPROGRAM: Architecture = {
  name: 'microprogram',
  description: 'a decoder, a matrix of micro-operations, and a matrix of next addresses or a counter',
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
