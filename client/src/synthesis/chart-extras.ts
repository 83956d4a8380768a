// What of a flowchart's parameters and assertions a design can have. A pick outlasts a change of language or style.
import { listed } from '../../../server/src/engine/base/wording.js';
import type { Format } from '../../../server/src/engine/model/format.js';
import type { Machine } from '../../../server/src/engine/model/machine/machine.js';
import type { Settings } from './settings.js';

export function takesParameters({ isHdl }: Format, { style }: Settings): boolean {
  return isHdl === true && style === 'rtl';
}

export function takesAssertions(machine: Machine, { hasAssertions }: Format, { assertions }: Settings): boolean {
  return assertions && hasAssertions === true && Boolean(machine.assertions?.length);
}

/** Sentences on what was asked for and is not in the design. */
export function leftOut(machine: Machine, open: readonly string[], format: Format, settings: Settings): string[] {
  const lacksParameters = open.length > 0 && !takesParameters(format, settings);
  const lacksAssertions = settings.assertions && Boolean(machine.assertions?.length) && !format.hasAssertions;
  return [
    ...(lacksParameters ? [`Only readable HDL has parameters, so this design fixes ${listed(open)}.`] : []),
    ...(lacksAssertions ? ['Only SystemVerilog and VHDL have assertions, so this design has none.'] : []),
  ];
}
