import type { Method } from '../../model/method.js';
import { PROTECTED } from './architecture.js';
import { DATA, DISTANCE, distanceCodes, hammingCodes, parityCodes } from './codes.js';
import { UPSETS_VIEW } from './view.js';

/** Codes and decoders that detect or correct a flipped state bit. */
export const UPSETS_METHOD: Method = {
  architectures: [PROTECTED],
  encodings: [
    {
      name: 'parity',
      title: 'with a parity bit',
      description: 'one flipped bit can be detected',
      group: 'faults',
      searches: false,
      parameters: [DATA],
      assign: parityCodes,
    },
    {
      name: 'hamming',
      title: 'as Hamming',
      description: 'one flipped bit can be corrected',
      group: 'faults',
      searches: false,
      parameters: [DATA],
      assign: hammingCodes,
    },
    {
      name: 'distance',
      title: 'at a distance',
      description: 'codes far apart: by default one flipped bit is corrected and two detected',
      group: 'faults',
      searches: false,
      parameters: [DISTANCE, DATA],
      assign: distanceCodes,
    },
  ],
  views: [UPSETS_VIEW],
};
