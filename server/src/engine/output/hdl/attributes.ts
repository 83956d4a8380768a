import type { Target } from '../../model/targets.js';

export type Attribute = readonly [name: string, value: string | boolean];

/**
 * What keeps the codes of the state register. Yosys and Vivado read `fsm_encoding`. Quartus and Synplify share the
 * others, but each has its own word for the codes as written. Synplify must not take the register for a state machine
 * at all, or it drops the way back from illegal codes.
 */
export function encodingAttributes(target: Target): Attribute[] {
  const isQuartus = target.name.startsWith('cyclone');
  const coding: Attribute[] = isQuartus
    ? [['syn_encoding', 'user']]
    : [
        ['syn_encoding', 'original'],
        ['syn_state_machine', false],
      ];
  return [['fsm_encoding', 'none'], ...coding, ['syn_preserve', true]];
}
