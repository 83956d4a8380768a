import type { Catalog } from '../../model/catalog.js';
import type { SynthesisOptions } from '../../model/options.js';
import type { Tunable } from '../../model/parameters.js';
import { TARGETS } from '../../model/targets.js';

/** The registered methods that the options name. Their parameters are the ones that may be set. */
export function methodsOf(
  { architectures, encodings }: Catalog,
  { arch, target, encoding }: Pick<SynthesisOptions, 'arch' | 'target' | 'encoding'>,
): Tunable[] {
  return [
    ...architectures.filter(({ name }) => name === arch),
    ...TARGETS.filter(({ name }) => name === target),
    ...encodings.filter(({ name }) => name === encoding),
  ];
}
