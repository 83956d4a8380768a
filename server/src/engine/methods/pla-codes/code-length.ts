// When extra state bits can pay in a PLA: Huertas and Quintana, "Efficiency of state assignment methods for PLA-based
// sequential circuits". Their machines have no outputs but the state; here the outputs have columns too.
import { groupBy, largest } from '../../base/collections.js';
import { bitsFor } from '../../model/machine/codes.js';
import { ANY_STATE, type Machine } from '../../model/machine/machine.js';
import { plaArea } from '../../model/pla-area.js';
import { estimateTerms } from '../../passes/pla/term-estimate.js';

/**
 * The terms of a code long enough for all states that answer an input alike to share one. An answer that sets no bit
 * needs none, so the state that saves most gets the code of all zeros. Inputs are taken as written, and not merged.
 */
export function liuNumber({ rows }: Machine): number {
  const answers = [...new Map(rows.map((row) => [`${row.input} ${row.to} ${row.output}`, row])).values()];
  const settingNoOutput = answers.filter(({ output }) => !output.includes('1'));
  const silent = groupBy(settingNoOutput, ({ to }) => to);
  const open = silent.get(ANY_STATE)?.length ?? 0;
  silent.delete(ANY_STATE);
  return answers.length - open - largest([...silent.values()].map(({ length }) => length));
}

/**
 * The longest code with which `fewestTerms` still take no more area than `terms` do with the shortest. It is a bound
 * only as far as no code has fewer terms than that; by default both counts are estimates.
 */
export function mostUsefulBits(
  machine: Machine,
  terms = estimateTerms(machine, 'arbitrary'),
  fewestTerms = Math.min(liuNumber(machine), estimateTerms(machine, 'searched')),
): number {
  const least = bitsFor(machine.states.length);
  const columns = plaArea(machine, least, terms) / Math.max(1, fewestTerms);
  const bits = Math.floor((columns - plaArea(machine, 0, 1)) / 3);
  return Math.max(least, Math.min(bits, machine.states.length));
}
