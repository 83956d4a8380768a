import { counted } from '../../base/wording.js';
import type { Table } from '../../features/testing/table/table.js';
import { completed } from '../../model/machine/complete.js';
import type { Bits } from '../../model/machine/cube.js';
import { ANY_STATE, type StateId } from '../../model/machine/machine.js';
import { spelledInWords } from '../../model/machine/spelling.js';
import type { Part } from '../../model/sheet.js';
import type { View } from '../../model/view.js';
import { identification, type Identification } from './identification.js';
import type { SequenceFinding } from './search.js';

export const SEQUENCES_VIEW: View = {
  name: 'sequences',
  title: 'Identifying sequences',
  description: 'input sequences that reset the machine or tell its state',
  group: 'faults',
  ignoresCodes: true,
  render(source, options, context) {
    const found = identification(completed(source, options.unspecified), options, context.stopRequested);
    const text =
      `The machine may start in any of its ${counted(found.states.length, 'reachable state')}. ` +
      'A reset sequence leads them all to one state. The outputs of a homing sequence tell the state after it, ' +
      'and those of a distinguishing sequence the state before it. A state answers its UIO sequence like no other. ' +
      'No sequence applies an unspecified input.';
    const parts = [
      summary(found),
      ...responses(found, 'homing'),
      ...responses(found, 'distinguishing'),
      uniqueSequences(found),
    ];
    return { title: `Identifying sequences of ${source.name}`, parts: [{ kind: 'paragraph', text }, ...parts] };
  },
};

function summary({ table, states, reset, homing, distinguishing }: Identification): Part {
  const ending = 'inputs' in reset ? `; ends in ${answerOf(table, states[0], reset.inputs).end}` : '';
  return {
    kind: 'table',
    caption: 'Sequences for all states',
    columns: ['Kind', 'Length', 'Inputs', 'Remark'],
    rows: [
      ['reset', ...cellsOf(table, reset), remarkOn(table, reset, 'never meet') + ending],
      ['homing', ...cellsOf(table, homing), remarkOn(table, homing, 'neither meet nor differ')],
      ['distinguishing', ...cellsOf(table, distinguishing), remarkOn(table, distinguishing, 'cannot be told apart')],
    ],
  };
}

function responses(found: Identification, kind: 'homing' | 'distinguishing'): Part[] {
  const { table, states, [kind]: finding } = found;
  if (!('inputs' in finding) || finding.inputs.length === 0) return [];
  const rows = states.map((state) => {
    const { outputs, end } = answerOf(table, state, finding.inputs);
    return [table.machine.states[state], outputs, end];
  });
  return [{ kind: 'table', caption: `Responses to the ${kind} sequence`, columns: ['From', 'Outputs', 'To'], rows }];
}

function uniqueSequences({ table, states, unique }: Identification): Part {
  const rows = unique.map((finding, index) => [
    table.machine.states[states[index]],
    ...cellsOf(table, finding),
    'inputs' in finding ? answerOf(table, states[index], finding.inputs).outputs : '',
    remarkOn(table, finding, 'cannot be told apart'),
  ]);
  return { kind: 'table', caption: 'UIO sequences', columns: ['State', 'Length', 'Inputs', 'Outputs', 'Remark'], rows };
}

function cellsOf({ machine }: Table, finding: SequenceFinding): string[] {
  return 'inputs' in finding
    ? [
        String(finding.inputs.length),
        finding.inputs.map((input) => spelledInWords(machine, 'input', input) || '-').join(' '),
      ]
    : ['', ''];
}

function remarkOn({ machine }: Table, finding: SequenceFinding, failure: string): string {
  if (finding.outcome === 'unknown') return 'none found within the budget';
  if (finding.outcome !== 'none') return finding.outcome === 'shortest' ? 'shortest' : 'a shorter one may exist';
  if (!finding.witness) return 'none exists';
  return `none exists: ${finding.witness.map((state) => machine.states[state]).join(' and ')} ${failure}`;
}

function answerOf(table: Table, from: StateId, inputs: readonly Bits[]): { outputs: string; end: string } {
  let state = from;
  const outputs = inputs.map((input) => {
    const step = table.step(state, input);
    state = step?.to ?? ANY_STATE;
    return step && spelledInWords(table.machine, 'output', step.output);
  });
  return { outputs: outputs.join(' '), end: state === ANY_STATE ? '*' : table.machine.states[state] };
}
