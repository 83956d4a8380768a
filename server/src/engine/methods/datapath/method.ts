import type { Method } from '../../model/method.js';
import { DATAPATH } from './architecture.js';
import { CENSUS_VIEW } from './census-view.js';
import { ALGEBRAIC_PARAMETERS, MOST_CODE_BITS } from './codes/parameters.js';
import { algebraicCodes } from './codes/search.js';
import { OPERATIONS_VIEW } from './operations-view.js';

/** Arithmetic and logic operators that compute the next code. */
export const DATAPATH_METHOD: Method = {
  architectures: [DATAPATH],
  encodings: [
    {
      name: 'algebraic',
      description: 'a few operators, such as +1 or a mask, take most codes to the next',
      group: 'luts',
      searches: true,
      suits: ({ states }) => states.length <= 2 ** MOST_CODE_BITS,
      parameters: ALGEBRAIC_PARAMETERS,
      assign: (machine, options, context) => algebraicCodes(machine, options, context.stopRequested),
    },
  ],
  views: [OPERATIONS_VIEW, CENSUS_VIEW],
};
