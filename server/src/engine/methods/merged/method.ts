import type { Method } from '../../model/method.js';
import { MERGED } from './architecture.js';
import { outputBitCodes } from './output-bits.js';

/** Output flip-flops that are state bits too. */
export const MERGED_METHOD: Method = {
  architectures: [MERGED],
  encodings: [
    {
      name: 'outputs',
      title: 'by the outputs',
      description: 'the outputs that the state alone decides, and the fewest further bits',
      group: 'luts',
      searches: true,
      assign: (machine, { seed }) => outputBitCodes(machine, seed),
    },
  ],
};
