// Boolean functions for tests, and short ways to a view or a design.
import assert from 'node:assert/strict';
import { Budget } from '../../server/src/engine/base/budget.js';
import { named } from '../../server/src/engine/base/named.js';
import { FORMATS } from '../../server/src/engine/catalog/formats.js';
import { DEFAULT_SYNTHESIS } from '../../server/src/engine/model/options.js';
import { TARGETS } from '../../server/src/engine/model/targets.js';
import { synthesize } from '../../server/src/engine/pipeline/synthesis/synthesize.js';
import { showJob } from '../../server/src/jobs/show.js';
import { pipelineContext } from './context.js';
import { allVectors, machineOf } from './machines.js';
import { assertVerilogConforms, assertVhdlConforms } from './simulators.js';

export const unlimited = () => new Budget(Infinity);

export const holds = (cube, vector) => [...cube].every((value, column) => value === '-' || value === vector[column]);

/** From its values at 0, 1, 2 and so on; the first variable is the highest bit. */
export function functionOf(values) {
  const vectors = allVectors(Math.log2(values.length));
  const at = (value) => vectors.filter((_, index) => values[index] === value);
  return { width: vectors[0].length, on: at('1'), off: at('0') };
}

export function valuesOf(width, ones, free = []) {
  return allVectors(width)
    .map((_, index) => (ones.includes(index) ? '1' : free.includes(index) ? '-' : '0'))
    .join('');
}

/** The values of a function of three variables whose truth table is this byte. */
export const byteValues = (byte) => [...byte.toString(2).padStart(8, '0')].reverse().join('');

export function randomValues(random, width, loose = 0.2) {
  return allVectors(width)
    .map(() => (random.fraction() < loose ? '-' : random.pick(['0', '1'])))
    .join('');
}

/** A table of one state, with an output for each list of values. */
export function logicMachine(columns, extra) {
  const rows = allVectors(Math.log2(columns[0].length)).map(
    (input, index) => `${input} s s ${columns.map((values) => values[index]).join('')}`,
  );
  return machineOf(rows.join('\n'), extra);
}

/** The truth of a formula as the views print it, given the value of each name. */
export function truthOf(text, values) {
  const script = text.replace(
    /[A-Za-z]\w*(\[\d+\])?/g,
    (name) => (assert.ok(name in values, name), Number(values[name])),
  );
  return Number(new Function(`return ${script}`)());
}

const optionsWith = (parameters, options) => ({ ...DEFAULT_SYNTHESIS, parameters, ...options });

export function show(view, machine, parameters, options) {
  return showJob({ machine, view, options: optionsWith(parameters, options) }, pipelineContext);
}

export function partOf({ parts }, caption) {
  const part = parts.find((candidate) => caption.test(candidate.caption ?? candidate.text));
  assert.ok(part, `no part is ${caption}, in ${JSON.stringify(parts.map((other) => other.caption ?? other.text))}`);
  return part;
}

export function design(arch, machine, parameters, options) {
  return synthesize(machine, optionsWith(parameters, { arch, effort: 'quick', ...options }), pipelineContext);
}

/** Runs the circuit in Icarus and in GHDL. */
export function assertSimulates(circuit, machine) {
  const written = (format) =>
    named(FORMATS, format, 'format').write(circuit, { clocking: DEFAULT_SYNTHESIS, target: TARGETS[0], header: [] });
  assertVerilogConforms(written('verilog'), machine);
  assertVhdlConforms(written('vhdl'), machine);
}

export const refusal = (message) => ({ name: 'InputError', message });
