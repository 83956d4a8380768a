import type { Method } from '../../model/method.js';
import { MICROPROGRAM } from './architecture.js';
import { MICROPROGRAM_VIEW } from './view.js';

/** A control store and its sequencer. */
export const MICROPROGRAM_METHOD: Method = {
  architectures: [MICROPROGRAM],
  views: [MICROPROGRAM_VIEW],
};
