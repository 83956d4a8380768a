import { bitsFor } from '../../model/machine/codes.js';
import type { Method } from '../../model/method.js';
import { PROTECTED } from './architecture.js';
import { DATA, DISTANCE, distanceCodes, distanceWidth, hammingCodes, hammingWord, parityCodes } from './codes.js';
import { UPSETS_VIEW } from './view.js';

/** Codes and decoders that detect or correct a flipped state bit. */
export const UPSETS_METHOD: Method = {
  architectures: [PROTECTED],
  encodings: [
    {
      name: 'parity',
      description: 'one flipped bit can be detected',
      group: 'faults',
      searches: false,
      widthFor: (count) => bitsFor(count) + 1,
      parameters: [DATA],
      assign: parityCodes,
    },
    {
      name: 'hamming',
      description: 'one flipped bit can be corrected',
      group: 'faults',
      searches: false,
      widthFor: (count) => hammingWord('0'.repeat(bitsFor(count))).length,
      parameters: [DATA],
      assign: hammingCodes,
    },
    {
      name: 'distance',
      description: 'codes far apart: by default one flipped bit is corrected and two detected',
      group: 'faults',
      searches: false,
      widthFor: (count) => distanceWidth(bitsFor(count)),
      parameters: [DISTANCE, DATA],
      assign: distanceCodes,
    },
  ],
  views: [UPSETS_VIEW],
};
