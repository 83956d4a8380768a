import type { Method } from '../../model/method.js';
import { DIST_ROM } from './architecture.js';
import { consecutiveCodes } from './consecutive.js';

/** A ROM in LUTs, with a multiplexer tree of its own for each column. */
export const DIST_ROM_METHOD: Method = {
  architectures: [DIST_ROM],
  encodings: [
    {
      name: 'consecutive',
      title: 'for a distributed ROM',
      description: 'the next states of a state get consecutive codes',
      group: 'luts',
      searches: false,
      assign: consecutiveCodes,
    },
  ],
};
