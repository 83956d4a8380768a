import { InputError } from '../../base/errors.js';
import type { BuildRequest } from '../../model/architecture.js';

/** For an architecture whose gates are the design, in either style. */
export function requireGateLevel({ target, options }: BuildRequest): void {
  if (target.technology === 'pla') {
    throw new InputError(`the architecture ${options.arch} builds gates of its own, and no PLA`);
  }
  if (options.maxDepth !== undefined) {
    throw new InputError(
      `the architecture ${options.arch} builds gates, so --max-depth, which counts LUTs, does not apply`,
    );
  }
}
