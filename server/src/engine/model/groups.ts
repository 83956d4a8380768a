// Methods are offered by what the user wants of them, in the help and in the editor alike.
import type { Tunable } from './parameters.js';

/** The headings, in the order in which they are offered. */
export const GROUPS = {
  common: 'For most machines',
  memory: 'To use memory in place of logic',
  luts: 'To save LUTs or levels on an FPGA',
  pla: 'To fit a PLA or CPLD',
  faults: 'To test a machine or guard against upsets',
  clockless: 'To run without a clock',
  textbook: 'To follow a textbook method',
  gates: 'To build from given gates or cells',
} as const;

export type Group = keyof typeof GROUPS;

/** What the user is told of an architecture, an encoding or a view. */
export interface Offered extends Tunable {
  /** In plain words, and at most 80 characters, which a picker shows whole. */
  readonly description: string;
  readonly group: Group;
}

export interface Section<Entry> {
  readonly group: Group;
  readonly heading: string;
  readonly entries: readonly Entry[];
}

/** The groups that have entries. */
export function inGroups<Entry extends Pick<Offered, 'group'>>(entries: readonly Entry[]): Section<Entry>[] {
  return (Object.keys(GROUPS) as Group[])
    .map((group) => ({ group, heading: GROUPS[group], entries: entries.filter((entry) => entry.group === group) }))
    .filter((section) => section.entries.length > 0);
}
