import type { Method } from '../../model/method.js';
import { LOGIC } from './architecture.js';
import { STANDARD_ENCODINGS } from './encodings.js';
import { MERGING_VIEW } from './merging-view.js';
import { STRUCTURE_VIEW } from './structure-view.js';
import { TRANSITIONS_VIEW } from './transitions-view.js';

/** What most designs use: plain logic, the general encodings, and the tables of a machine. */
export const STANDARD_METHOD: Method = {
  architectures: [LOGIC],
  encodings: STANDARD_ENCODINGS,
  views: [STRUCTURE_VIEW, TRANSITIONS_VIEW, MERGING_VIEW],
};
