import { counted, listed } from '../../../base/wording.js';
import type { Machine } from '../../../model/machine/machine.js';
import { spelledInWords } from '../../../model/machine/spelling.js';
import type { Part, Sheet } from '../../../model/sheet.js';
import type { Diagnosis, NextTest } from '../diagnosis.js';
import type { ProbeReading } from '../fault-model.js';
import { CHANGING, describePlace, heldFor, type Suite } from '../suite.js';

/** The verdict, in one or two sentences. */
function describeDiagnosis(
  { vectors, failing, first, unexplained, candidateCount }: Diagnosis,
  machine: Machine,
): string {
  if (!first) {
    return `The device gives the right response to ${vectors === 1 ? 'the vector' : `all ${vectors} vectors`}.`;
  }
  const clock = first.clock === undefined ? '' : ` (clock ${first.clock + 1})`;
  const shown = (bits: string): string => (first.isUnload ? bits : spelledInWords(machine, 'output', bits));
  const failure =
    `The device fails ${failing} of ${counted(vectors, 'vector')}. The first is ${describePlace(first)}${clock}, ` +
    `where it ${first.isUnload ? 'unloads' : 'gives'} ${shown(first.observed)} instead of ${shown(first.expected)}.`;
  if (candidateCount === 0) return `${failure} No single fault explains this.`;
  if (unexplained > 0) {
    const wrong = counted(unexplained, 'vector');
    return `${failure} No single fault explains all responses; the nearest get ${wrong} wrong.`;
  }
  const faults = candidateCount === 1 ? 'Just one single fault' : `Each of ${candidateCount} single faults`;
  return `${failure} ${faults} explains all responses.`;
}

function describeProbe(probe: ProbeReading): string {
  return `Measure ${probe.point} during ${describePlace(probe)}. A good device has ${probe.value} there.`;
}

export function diagnosisSheet(machine: Machine, diagnosis: Diagnosis): Sheet {
  const { candidateCount, unexplained, nextTest, nextProbe, findings } = diagnosis;
  const paragraph = (text: string): Part => ({ kind: 'paragraph', text });
  const isStuck = candidateCount > 1 && unexplained === 0 && !nextTest;
  return {
    title: `Diagnosis for ${machine.name}`,
    parts: [
      ...[describeDiagnosis(diagnosis, machine), ...findings].map(paragraph),
      ...(nextProbe ? [paragraph(describeProbe(nextProbe))] : []),
      ...candidateTable(diagnosis),
      ...(nextTest ? [nextTestTable(nextTest, machine)] : []),
      ...(isStuck ? [paragraph('No test was found that tells the candidates apart at the outputs.')] : []),
    ],
  };
}

/** The next test as a suite, for writing. */
export function nextSuite(machine: string, faults: string, { sequence }: NextTest): Suite {
  return { machine, faults, method: 'diagnosis', guarantee: 'Tells candidate faults apart.', sequences: [sequence] };
}

function candidateTable({ candidates, candidateCount, unexplained }: Diagnosis): Part[] {
  if (candidates.length === 0) return [];
  const hasLines = candidates.some(({ line }) => line !== undefined);
  const share = candidates.length < candidateCount ? `: the first ${candidates.length} of ${candidateCount}` : '';
  const rows = candidates.map(({ name, line, description, isVague }) => [
    name,
    ...(hasLines ? [String(line ?? '')] : []),
    isVague ? `${description}; what follows is unspecified` : description,
  ]);
  const caption = `${unexplained === 0 ? 'Candidates' : 'Nearest faults'}${share}`;
  return [{ kind: 'table', caption, columns: ['Fault', ...(hasLines ? ['Line'] : []), 'Description'], rows }];
}

function nextTestTable({ sequence, outcomes }: NextTest, machine: Machine): Part {
  const { load, inputs, clocks } = sequence;
  const responseOf = ({ outputs, unload }: Pick<NextTest['sequence'], 'outputs' | 'unload'>): string =>
    [
      ...outputs.map((output) => spelledInWords(machine, 'output', output)),
      ...(unload === undefined ? [] : ['unload', unload]),
    ].join(' ');
  const start = load === undefined ? 'reset' : `load ${load}`;
  const vectors = inputs
    .map((input, index) => heldFor(spelledInWords(machine, 'input', input) || '-', clocks?.[index]))
    .join(clocks ? '; ' : ' ');
  const changes = outcomes.some(({ outputs }) => outputs.some((output) => output.includes(CHANGING)));
  return {
    kind: 'table',
    caption: `Next test: ${start}, then ${vectors}`,
    columns: [changes ? `Response (${CHANGING} changes while held)` : 'Response', 'Then the fault is'],
    rows: outcomes.map((outcome) => [responseOf(outcome), listed(outcome.faults)]),
  };
}
