// Faults of a table by brute force, vector by vector. It shares no logic with the engine.
import { DEFAULT_TESTS } from '../../server/src/engine/features/testing/options.js';
import { testgenJob } from '../../server/src/jobs/testgen.js';
import { pipelineContext } from './context.js';
import { allVectors } from './machines.js';

const ANY = -1;

export function generated(machine, options = {}) {
  return testgenJob(
    { machine, options: { ...DEFAULT_TESTS, effort: 'quick', ...options }, mostListed: Infinity },
    pipelineContext,
  );
}

const matches = (cube, vector) => [...cube].every((bit, column) => bit === '-' || bit === vector[column]);
export const clash = (a, b) => [...a].some((bit, column) => bit !== '-' && b[column] !== '-' && bit !== b[column]);

/** `{ to, output }`, or undefined where the table says nothing. */
export function stepOf(machine, state, vector, fault) {
  const rows =
    state === ANY
      ? []
      : machine.rows.filter((row) => (row.from === state || row.from === ANY) && matches(row.input, vector));
  if (rows.length === 0) return undefined;
  const output = [...rows[0].output].map(
    (_, column) => rows.find((row) => row.output[column] !== '-')?.output[column] ?? '-',
  );
  const strikes = fault?.state === state && rows.includes(fault.row);
  if (strikes && fault.column !== undefined) output[fault.column] = String(1 - output[fault.column]);
  return {
    to: (strikes ? fault.target : undefined) ?? rows.find(({ to }) => to !== ANY)?.to ?? ANY,
    output: output.join(''),
  };
}

/** In the order in which the engine numbers them. */
export function singleFaults(machine) {
  return machine.states.flatMap((_, state) =>
    machine.rows
      .filter(({ from }) => from === state || from === ANY)
      .flatMap((row) => [
        ...[...row.output].flatMap((bit, column) => (bit === '-' ? [] : [{ state, row, column }])),
        ...machine.states.flatMap((_, target) => (row.to === ANY || target === row.to ? [] : [{ state, row, target }])),
      ]),
  );
}

/** All `-` from where the table says nothing. */
export function outputsOf(machine, inputs, fault, start = machine.reset) {
  let state = start;
  return inputs.map((vector) => {
    const step = stepOf(machine, state, vector, fault);
    state = step?.to ?? ANY;
    return step?.output ?? '-'.repeat(machine.outputCount);
  });
}

/** The first vector that shows the fault, counted through all sequences, or -1. */
export function firstDetection(machine, sequences, fault) {
  return sequences
    .flatMap(({ inputs, outputs }) =>
      outputsOf(machine, inputs, fault).map((output, index) => clash(output, outputs[index])),
    )
    .indexOf(true);
}

export function isDetectable(machine, fault) {
  const pairs = new Map([['start', [machine.reset, machine.reset]]]);
  for (const [good, faulty] of pairs.values()) {
    for (const vector of allVectors(machine.inputCount)) {
      const [right, wrong] = [stepOf(machine, good, vector), stepOf(machine, faulty, vector, fault)];
      if (!right || !wrong) continue;
      if (clash(right.output, wrong.output)) return true;
      pairs.set(`${right.to} ${wrong.to}`, [right.to, wrong.to]);
    }
  }
  return false;
}
