import { InputError } from '../../base/errors.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import type { CounterCell, LimitCell } from '../../model/circuit/counter-cells.js';
import { LONGEST_COUNT, stepsOf } from '../../model/machine/timing.js';
import { counterReadBy, countNote, definedCounts, formulaText, type CounterSignals } from '../hdl/counters.js';
import type { Namespace } from '../hdl/identifiers.js';
import { indented, paragraphs, wrapped } from '../hdl/layout.js';
import type { Signals } from '../hdl/signals.js';
import { VHDL } from './syntax.js';

/** A value outside the range of its constant stops elaboration. */
const PROVED_COUNT = `natural range 2 to ${LONGEST_COUNT}`;

/** In full, since a port may have this name. */
const FAILURE = 'std.standard.failure';

export function genericClause({ parameters = [] }: Circuit): string[] {
  const list = parameters.map(
    ({ name, value }, at) => `${name} : integer := ${value}${at < parameters.length - 1 ? ';' : ''}`,
  );
  return list.length > 0 ? ['generic (', ...indented(list), ');'] : [];
}

export function countConstants({ parameters = [] }: Circuit, { counters, ports: { namespace } }: Signals): string[] {
  if (counters.every(({ limits }) => limits.length === 0)) return [];
  const counts = definedCounts(counters).map(({ cell, count, definition }) => {
    if (stepsOf(definition, parameters).some((step) => Math.abs(step) > LONGEST_COUNT)) {
      throw new InputError(`the count ${cell.count.text} overflows VHDL's integers on its way; divide first`);
    }
    const type = typeof definition === 'number' ? 'natural' : PROVED_COUNT;
    return `constant ${count} : ${type} := ${formulaText(definition)};`;
  });
  const open = counters.filter(({ width }) => typeof width === 'string');
  const widening = open.length > 0 ? widthFunction(namespace) : undefined;
  const widths = open.map(({ width, limits }) => {
    const widest = limits.reduce((least, { count }) => `${widening?.name}(${count}, ${least})`, '1');
    return `constant ${width} : natural := ${widest};`;
  });
  const lasts = counters.flatMap(({ width, limits }) =>
    limits.map((limit) => {
      const note = countNote(limit);
      const { count, lastBits } = limit;
      const value = lastBits ? VHDL.vector(lastBits) : `std_logic_vector(to_unsigned(${count} - 1, ${width}))`;
      return `constant ${limit.last} : ${wordType(width)} :=\n    ${value};${note ? ` ${VHDL.comment(note)}` : ''}`;
    }),
  );
  const title = '-- Counts, and the value of a counter at the end of each. It is the first to have all those ones.';
  return paragraphs(widening?.lines ?? [], [title, ...counts, ...widths, ...lasts]);
}

export function vhdlLimit(cell: LimitCell, { counters, of }: Signals): string {
  const { word, limits } = counterReadBy(cell, counters);
  const { last } = limits.find((limit) => limit.cell === cell)!;
  return VHDL.assign(of(cell.outputs[0]), `'1' when (${word} and ${last}) = ${last} else '0'`);
}

export function vhdlCounter(cell: CounterCell, { counters, of }: Signals): string {
  const { word, next } = counterReadBy(cell, counters);
  const [first, step] = cell.inputs.slice(cell.outputs.length).map(of);
  const when = (value: string, bit: string): string =>
    `${value} when ${VHDL.isAt(bit.startsWith("'") ? `std_logic'(${bit})` : bit, '1')}`;
  const raised = `std_logic_vector(unsigned(${word}) + 1)`;
  const zero = VHDL.zeros(cell.outputs.length);
  const cleared = cell.mode === 'restarting' ? `(0 => ${step}, others => '0')` : zero;
  const choices =
    cell.mode === 'running' ? [when(raised, first), zero] : [when(cleared, first), when(raised, step), word];
  return VHDL.assign(next.name, wrapped(choices, ' else '));
}

export function wordType(width: CounterSignals['width']): string {
  return `std_logic_vector(${typeof width === 'number' ? width - 1 : `${width} - 1`} downto 0)`;
}

function widthFunction(namespace: Namespace): { name: string; lines: string[] } {
  const [name, length, least, bits] = ['bits_for', 'length', 'least', 'bits'].map((word) => namespace.claim(word));
  const widest = LONGEST_COUNT.toString(2).length;
  const body = [
    `assert ${length} >= 2 report "The proof holds only for counts of 2 or more." severity ${FAILURE};`,
    `for ${bits} in ${least} to ${widest - 1} loop`,
    `  if ${length} <= 2 ** ${bits} then return ${bits}; end if;`,
    'end loop;',
    `return ${widest};`,
  ];
  const head = `function ${name}(${length} : integer; ${least} : natural) return natural is`;
  return { name, lines: [head, 'begin', ...indented(body), 'end function;'] };
}
