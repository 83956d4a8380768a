import type { Method } from '../../model/method.js';
import { DECODED_OUTPUTS } from './decoded-outputs/architecture.js';
import { MULTIPLEXED_INPUTS } from './multiplexed-inputs/architecture.js';
import { ROM } from './rom/architecture.js';
import { VIRTUAL } from './virtual/architecture.js';

/** Machines in block RAM. */
export const MEMORY_METHOD: Method = {
  architectures: [ROM, ...MULTIPLEXED_INPUTS, ...DECODED_OUTPUTS, VIRTUAL],
};
