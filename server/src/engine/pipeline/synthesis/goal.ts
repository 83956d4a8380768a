import { named } from '../../base/named.js';
import type { Catalog } from '../../model/catalog.js';
import { DEFAULT_SYNTHESIS, type Goal, type SynthesisOptions } from '../../model/options.js';
import { TARGETS } from '../../model/targets.js';

export function goalOf({ goal, target }: SynthesisOptions): Goal {
  return goal ?? (named(TARGETS, target, 'target').technology === 'pla' ? 'area' : 'luts');
}

/**
 * The goal under which plain logic finds the codes of this encoding by itself, if there is one.
 * Its search then keeps the logic that it found with them, which a second search might not find again.
 */
export function goalThatEncodes(
  { encodings }: Catalog,
  { arch, encoding, target, style, goal }: SynthesisOptions,
): Goal | undefined {
  const own = encodings.find(({ name }) => name === encoding)?.goal;
  if (arch !== DEFAULT_SYNTHESIS.arch || (goal ?? own) !== own) return undefined;
  const { technology } = named(TARGETS, target, 'target');
  const isSearched = own === 'area' ? technology === 'pla' : technology === 'lut' && style === 'netlist';
  return isSearched ? own : undefined;
}
