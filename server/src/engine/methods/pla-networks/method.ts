import type { Method } from '../../model/method.js';
import { PLA_ARCHITECTURES } from './architectures/list.js';
import { PLA_CHOICES } from './views/choices.js';
import { DECOMPOSITIONS } from './views/decompositions.js';
import { PLA_GROUPS } from './views/groups.js';

/** Machines in several PLAs, or in a PLA with a counter. */
export const PLA_NETWORKS_METHOD: Method = {
  architectures: PLA_ARCHITECTURES,
  views: [PLA_CHOICES, PLA_GROUPS, DECOMPOSITIONS],
};
