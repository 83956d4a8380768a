import type { Circuit } from '../../model/circuit/circuit.js';
import type { CounterCell, LimitCell } from '../../model/circuit/counter-cells.js';
import { LONGEST_COUNT, type Formula } from '../../model/machine/timing.js';
import { counterReadBy, countNote, definedCounts, formulaText, type CounterSignals } from '../hdl/counters.js';
import { indented } from '../hdl/layout.js';
import type { Signals } from '../hdl/signals.js';
import { VERILOG } from './syntax.js';

const INTEGER_BITS = 32;

/** The module's first lines, up to its ports. */
export function moduleOpening({ parameters = [] }: Circuit, name: string): string[] {
  if (parameters.length === 0) return [`module ${name} (`];
  const list = parameters.map(
    ({ name, value }, at) => `parameter integer ${name} = ${value}${at < parameters.length - 1 ? ',' : ''}`,
  );
  return [`module ${name} #(`, ...indented(list), ') ('];
}

export function countConstants({ counters }: Signals): string[] {
  if (counters.every(({ limits }) => limits.length === 0)) return [];
  const defined = definedCounts(counters);
  const counts = defined.map(({ count, definition }) => {
    const type = typeof definition === 'number' ? 'integer' : `signed [${bitsOf(definition) - 1}:0]`;
    return `localparam ${type} ${count} = ${formulaText(definition)};`;
  });
  const lasts = counters.flatMap(({ limits }) =>
    limits.map((limit) => {
      const note = countNote(limit);
      const { last, count, lastBits: bits } = limit;
      const [type, value] = bits ? [`[${bits.length - 1}:0]`, VERILOG.vector(bits)] : ['integer', `${count} - 1`];
      return `localparam ${type} ${last} = ${value};${note ? ` ${VERILOG.comment(note)}` : ''}`;
    }),
  );
  const widths = counters.flatMap(({ width, limits }) => {
    const all = limits.map(({ last }) => last).join(' | ');
    const above = `${limits.length > 1 ? `(${all})` : all} + 1`;
    return typeof width === 'string' ? [`localparam integer ${width} = $clog2(${above});`] : [];
  });
  const isWide = defined.some(({ definition }) => typeof definition !== 'number');
  return [
    '// Counts, and the value of a counter at the end of each. It is the first to have all those ones.',
    ...(isWide ? withoutWidthWarnings([...counts, ...lasts]) : [...counts, ...lasts]),
    ...widths,
  ];
}

/** Verilog-2001 has no error at elaboration, but every tool stops at a module that does not exist. */
export function countChecks({ counters, ports: { namespace } }: Signals): string[] {
  const open = counters.flatMap(({ limits }) => limits.filter(({ cell }) => cell.count.formula !== undefined));
  const checks = [...new Map(open.map((limit) => [limit.count, limit])).values()].flatMap(({ count, definition }) => {
    const tests = [`${count} < 2`, ...(definition === undefined ? [] : [`${count} > ${LONGEST_COUNT}`])];
    return [
      `if (${tests.join(VERILOG.or)}) begin : ${namespace.claim(`bad_${count}`)}`,
      `  ${count}_must_be_from_2_to_${LONGEST_COUNT} ${namespace.claim('refused')} ();`,
      'end',
    ];
  });
  if (checks.length === 0) return [];
  return [
    '// A count that the proof does not cover stops elaboration.',
    'generate',
    ...indented(checks),
    'endgenerate',
  ];
}

export function verilogLimit(cell: LimitCell, { counters, of }: Signals): string {
  const { word, limits, width } = counterReadBy(cell, counters);
  const last = `${limits.find((limit) => limit.cell === cell)!.last}[${topBit(width)}:0]`;
  return `assign ${of(cell.outputs[0])} = (${word} & ${last}) == ${last};`;
}

export function verilogCounter(cell: CounterCell, { counters, of }: Signals): string {
  const { word, next, width } = counterReadBy(cell, counters);
  const [first, step] = cell.inputs.slice(cell.outputs.length).map(of);
  const [zero, one] = [0, 1].map((value) => (typeof width === 'number' ? `${width}'d${value}` : value));
  const raised = `${word} + 1'b1`;
  const cleared = cell.mode === 'restarting' ? `(${step} ? ${one} : ${zero})` : zero;
  const choice =
    cell.mode === 'running'
      ? `${first} ? ${raised} : ${zero}`
      : `${first} ? ${cleared} : ${step} ? ${raised} : ${word}`;
  return `assign ${next.name} = ${choice};`;
}

export function topBit(width: CounterSignals['width']): string {
  return typeof width === 'number' ? String(width - 1) : `${width} - 1`;
}

/** A width in which no step of the formula overflows, whatever integers the parameters are. */
function bitsOf(formula: Formula): number {
  if (typeof formula === 'number' || 'parameter' in formula) return INTEGER_BITS;
  const [left, right] = [formula.left, formula.right].map(bitsOf);
  return formula.operator === '*' ? left + right : Math.max(left, right) + 1;
}

function withoutWidthWarnings(lines: readonly string[]): string[] {
  return [
    '// Formulas are worked out in words so wide that they cannot overflow.',
    '// verilator lint_save',
    '// verilator lint_off WIDTH',
    ...lines,
    '// verilator lint_restore',
  ];
}
