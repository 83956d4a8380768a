import type { Method } from '../../model/method.js';
import { EQUATIONS } from './architecture.js';
import { EQUATIONS_VIEW } from './equations-view.js';
import { EXCITATION_VIEW } from './excitation-view.js';
import { ILLEGAL_CODES_VIEW } from './illegal-codes-view.js';
import { KARNAUGH_VIEW } from './karnaugh-view.js';
import { PRIMES_VIEW } from './primes-view.js';

/** Synthesis as textbooks teach it: excitation tables, primes, maps and equations. */
export const EQUATIONS_METHOD: Method = {
  architectures: [EQUATIONS],
  views: [EXCITATION_VIEW, EQUATIONS_VIEW, PRIMES_VIEW, KARNAUGH_VIEW, ILLEGAL_CODES_VIEW],
};
