import { listed } from '../../../server/src/engine/base/wording.js';
import { spelled, spelledInWords } from '../../../server/src/engine/model/machine/spelling.js';
import { soleColumnOn } from '../../../server/src/engine/model/machine/symbols.js';
import { portsOf } from '../../../server/src/engine/model/machine/timing.js';
import { paragraph, type Part } from '../../../server/src/engine/model/sheet.js';
import { describeClocks, describeRun } from '../../../server/src/engine/model/vectors/stimulus.js';
import {
  describeAlphabets,
  differingOutputs,
  SHIFTS,
  type Latency,
  type Verdict,
} from '../../../server/src/jobs/verify.js';

export interface Comparison {
  readonly specFile: string;
  readonly otherFile: string;
  readonly latency: Latency;
}

export function verdictParts(verdict: Verdict, comparison: Comparison): Part[] {
  const { specFile, otherFile, latency } = comparison;
  const { asked, wrong, fitting, isReordered } = verdict;
  const reordering = isReordered ? ['The columns are in another order, and were matched by name.'] : [];
  const matched = [...reordering, ...describeAlphabets(verdict, specFile, otherFile)].map(paragraph);
  if (!wrong) {
    const shift = latency === '0' ? '' : `, ${SHIFTS[latency]}`;
    const claim = `Proved: from reset, ${otherFile} gives every output that ${specFile} specifies${shift}.`;
    return [paragraph(claim), ...matched];
  }
  const place = wrong.line === undefined ? specFile : `Line ${wrong.line} of ${specFile}`;
  const clocks = describeClocks('run' in wrong ? wrong.run.clocks : wrong.steps.length);
  const caption = `A shortest counterexample: ${clocks} from reset`;
  const run: Part =
    'run' in wrong
      ? { kind: 'lines', caption, lines: [describeRun(wrong.run, portsOf(asked))] }
      : {
          kind: 'table',
          caption,
          columns: ['Clock', 'State', 'Input'],
          rows: wrong.steps.map(({ state, input }, clock) => [
            String(clock + 1),
            asked.states[state],
            spelled(asked, 'input', input),
          ]),
        };
  const [expected, actual] = [wrong.expected, wrong.actual].map((output) => spelledInWords(asked, 'output', output));
  const differing = soleColumnOn(asked, 'output') ? '' : `: see ${listed(differingOutputs(asked, wrong))}`;
  return [
    paragraph(`${place} asks for ${expected} in the last clock below, but ${otherFile} gives ${actual}${differing}.`),
    ...(fitting
      ? [paragraph(`It gives the same outputs ${SHIFTS[fitting]}, which a latency of ${fitting} allows.`)]
      : []),
    ...matched,
    run,
  ];
}
