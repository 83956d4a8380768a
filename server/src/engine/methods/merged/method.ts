import type { Method } from '../../model/method.js';
import { MERGED } from './architecture.js';
import { hasOutputBits, outputBitCodes } from './output-bits.js';

/** Output flip-flops that are state bits too. */
export const MERGED_METHOD: Method = {
  architectures: [MERGED],
  encodings: [
    {
      name: 'outputs',
      description: 'the outputs that the state alone decides, and the fewest further bits',
      group: 'luts',
      searches: true,
      suits: hasOutputBits,
      assign: (machine, { seed }) => outputBitCodes(machine, seed),
    },
  ],
};
