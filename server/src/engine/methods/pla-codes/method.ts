import type { Method } from '../../model/method.js';
import { PLA_AREA } from './area-view.js';
import { PLA_MATRIX } from './matrix-view.js';
import { minTermCodes, MOST_BITS, MOST_STATES } from './min-terms.js';
import { hasFewPairs, pairCodes } from './pairs.js';
import { PLA_ROWS } from './rows-view.js';

/** Codes that save the terms of one PLA, and what that PLA looks like and costs. */
export const PLA_CODES_METHOD: Method = {
  encodings: [
    {
      name: 'pla-pairs',
      description: 'states that answer an input alike get codes that let their rows merge',
      group: 'pla',
      searches: true,
      suits: hasFewPairs,
      assign: pairCodes,
    },
    {
      name: 'pla-min-terms',
      description: 'a longer code with one term for each answer, as long as the further bits pay',
      group: 'pla',
      searches: true,
      suits: ({ states }) => states.length <= MOST_STATES,
      parameters: [MOST_BITS],
      assign: (machine, options, context) => minTermCodes(machine, options, context.stopRequested),
    },
  ],
  views: [PLA_MATRIX, PLA_ROWS, PLA_AREA],
};
