import { bitsFor } from '../../model/machine/codes.js';
import type { Method } from '../../model/method.js';
import { DIST_ROM } from './architecture.js';
import { consecutiveCodes } from './consecutive.js';

/** A ROM in LUTs, with a multiplexer tree of its own for each column. */
export const DIST_ROM_METHOD: Method = {
  architectures: [DIST_ROM],
  encodings: [
    {
      name: 'consecutive',
      description: 'the next states of a state get consecutive codes',
      group: 'luts',
      searches: false,
      widthFor: bitsFor,
      assign: consecutiveCodes,
    },
  ],
};
