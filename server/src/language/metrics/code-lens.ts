import type { CodeLens } from 'vscode-languageserver';
import { counted } from '../../engine/base/wording.js';
import type { Machine } from '../../engine/model/machine/machine.js';
import type { Span } from '../../engine/model/machine/problem.js';
import { PICK_ENCODING_COMMAND } from '../common/protocol.js';
import { rangeOf } from '../lsp/convert.js';
import { allSubjects, type MachineFigures } from './figures.js';
import { isSmall } from './size.js';

/** Commands of the extension. Each takes the address of the document. */
const COMMANDS = [
  { title: 'Diagram', command: 'fsmith.showDiagram' },
  { title: 'Synthesize', command: 'fsmith.synthesize' },
  { title: 'Encode', command: PICK_ENCODING_COMMAND },
  { title: 'Explore', command: 'fsmith.explore' },
  { title: 'Tests', command: 'fsmith.generateTests' },
];

/**
 * The main commands, and then the machine's size and cost, which come last so that nothing moves when they change.
 * A machine with errors has no `figures`, and so shows no cost.
 */
export function machineLenses(
  uri: string,
  span: Span,
  machine: Machine,
  figures: MachineFigures | undefined,
): CodeLens[] {
  const counters = machine.timing ? [counted(machine.timing.counters.length, 'counter')] : [];
  const title = [counted(machine.states.length, 'state'), ...counters, ...(figures ? costsOf(figures) : [])].join(', ');
  return [...COMMANDS, { title, command: 'fsmith.estimate' }].map((command) => ({
    range: rangeOf(span),
    command: { ...command, arguments: [uri] },
  }));
}

/** Under the source's codes, or else under the best that a quick search finds. */
function costsOf(figures: MachineFigures): string[] {
  const { machine, lutSize } = figures;
  const subject = machine.codes ?? 'fewest-luts';
  const others = isSmall(machine) ? allSubjects(machine).filter((other) => other !== subject) : [];
  figures.measure([subject, ...others]);
  const { exact, estimated, isPending } = figures.of(subject);
  const { bits, luts, depth } = exact;
  const { terms } = estimated;
  if (bits !== undefined && luts !== undefined) {
    return [`${luts} LUT${lutSize} as a netlist`, `depth ${depth}`, counted(bits, 'bit')];
  }
  return isPending && terms !== undefined ? [`≈${counted(terms, 'term')}`] : [];
}
