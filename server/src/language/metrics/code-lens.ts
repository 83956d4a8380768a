import type { CodeLens } from 'vscode-languageserver';
import { counted } from '../../engine/base/wording.js';
import type { Machine } from '../../engine/model/machine/machine.js';
import type { Span } from '../../engine/model/machine/problem.js';
import { rangeOf } from '../lsp/convert.js';
import { allSubjects, type MachineFigures } from './figures.js';
import { isSmall } from './size.js';

/** Commands of the extension. Each takes the address of the document. */
const COMMANDS = [
  { title: 'Diagram', command: 'fsmith.showDiagram' },
  { title: 'Synthesize', command: 'fsmith.synthesize' },
  { title: 'Encode', command: 'fsmith.encode' },
  { title: 'Explore', command: 'fsmith.explore' },
  { title: 'Tests', command: 'fsmith.generateTests' },
];

/**
 * First the machine's size and cost, which is all that other editors show, and then the main commands.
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
  return [{ title, command: 'fsmith.estimate' }, ...COMMANDS].map((command) => ({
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
    return [counted(bits, 'bit'), `${luts} LUT${lutSize}`, `depth ${depth}`];
  }
  return isPending && terms !== undefined ? [`≈${counted(terms, 'term')}`] : [];
}
