// Tests as plain text: one clock a line, with its input vector and then, if known, its output vector.
import type { Machine } from '../../../model/machine/machine.js';
import { reportedSymbols, signalNames, spelledInWords } from '../../../model/machine/spelling.js';
import { portsOf } from '../../../model/machine/timing.js';
import { NO_BITS } from '../../../model/machine/vectors.js';
import { hashComments } from '../../../output/hdl/comments.js';
import { fileText, paragraphs } from '../../../output/hdl/layout.js';
import { describeStep, describeSuite, heldFor, stepsOf, type Suite } from '../suite.js';

/** The comments give each vector's number and the states of `machine` that it leads through. */
export function suiteVectors(suite: Suite, machine: Machine): string {
  const steps = stepsOf(machine, suite.sequences);
  const ports = reportedSymbols(portsOf(machine));
  const head = [
    ...describeSuite(suite),
    `Inputs: ${signalNames(ports, 'input')}`,
    `Outputs: ${signalNames(ports, 'output')}`,
  ];
  const tests = suite.sequences.flatMap(({ load, inputs, outputs, clocks, unload }, test) => [
    ...(test > 0 ? [''] : []),
    `${load === undefined ? 'reset' : `load ${load}`}  # test ${test + 1}`,
    ...inputs.map((input, index) => {
      const [comment] = hashComments([describeStep(machine, steps[test], index)]);
      const words = [spelledInWords(ports, 'input', input) || NO_BITS, spelledInWords(ports, 'output', outputs[index])];
      return `${heldFor(words.filter(Boolean).join(' '), clocks?.[index])}  ${comment}`;
    }),
    ...(unload === undefined ? [] : [`unload ${unload}`]),
  ]);
  return fileText(paragraphs(hashComments(head), tests));
}
