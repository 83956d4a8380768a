// The names of a design's counters, of their limits, and of the parameters that set those.
import { UsageError } from '../../base/errors.js';
import type { Cell, Circuit, Net } from '../../model/circuit/circuit.js';
import type { LimitCell } from '../../model/circuit/counter-cells.js';
import { toBits, type Bits } from '../../model/machine/cube.js';
import { LONGEST_COUNT, type Count, type Formula } from '../../model/machine/timing.js';
import type { Namespace } from './identifiers.js';
import { vectorBus, type Bus } from './ports.js';

export interface CounterSignals {
  readonly value: Bus;
  readonly next: Bus;
  /** In bits, or the name of the constant that follows the parameters. */
  readonly width: number | string;
  /** None in a netlist, where they are LUTs. */
  readonly limits: readonly LimitSignals[];
}

export interface LimitSignals {
  readonly cell: LimitCell;
  /** The count as a name or a number. */
  readonly count: string;
  /** What that name must be declared as, if it is a name and no parameter. */
  readonly definition?: Formula;
  /** The constant for the counter's value in the last clock. */
  readonly last: string;
  /** That value, where the counter outgrows the language's integers. */
  readonly lastBits?: Bits;
}

/** A project relies on their names, so none is changed. */
export function claimParameters({ parameters = [] }: Circuit, namespace: Namespace): void {
  for (const { name } of parameters) {
    if (namespace.claim(name) === name) continue;
    const reason = 'the language does not allow that name, or a port or the module has it';
    throw new UsageError(`the parameter cannot be named ${JSON.stringify(name)}: ${reason}; rename the constant`);
  }
}

export function nameCounters({ counters = [], registers, cells }: Circuit, namespace: Namespace): CounterSignals[] {
  const loaded = new Map(registers.map(({ q, d }) => [q, d]));
  const nameLimit = limitNamer(namespace);
  return counters.map(({ name: wanted, bits }) => {
    const name = namespace.claim(wanted);
    const next = bits.map((net) => loaded.get(net)!);
    const isOwn = (cell: Cell): cell is LimitCell =>
      cell.kind === 'limit' && [bits[0], next[0]].includes(cell.inputs[0]);
    const own = cells.filter(isOwn);
    const isHuge = own.some(({ count }) => count.value > LONGEST_COUNT);
    const limits = own.map((cell) => nameLimit(cell, name, isHuge));
    const isOpen = limits.some(({ cell }) => cell.count.formula !== undefined);
    const width = isOpen ? namespace.claim(`${name.toUpperCase()}_BITS`) : bits.length;
    const bus = (busName: string, nets: readonly Net[]): Bus => ({ ...vectorBus(busName, nets), width });
    return { value: bus(name, bits), next: bus(namespace.claim(`${name}_next`), next), width, limits };
  });
}

/** The limits whose counts need a constant, each count once. */
export function definedCounts(counters: readonly CounterSignals[]): (LimitSignals & { definition: Formula })[] {
  const defined = counters.flatMap(({ limits }) =>
    limits.flatMap(({ definition, ...limit }) => (definition === undefined ? [] : [{ ...limit, definition }])),
  );
  return [...new Map(defined.map((limit) => [limit.count, limit])).values()];
}

/** The counter that a cell of its own reads, with the word that it reads: the value, or the next one. */
export function counterReadBy(
  { inputs: [first] }: Cell,
  counters: readonly CounterSignals[],
): CounterSignals & { word: string } {
  const counter = counters.find(({ value, next }) => [value.nets[0], next.nets[0]].includes(first))!;
  return { ...counter, word: (counter.value.nets[0] === first ? counter.value : counter.next).name };
}

/** Verilog and VHDL agree on these operators, and both divide towards zero. */
export function formulaText(formula: Formula): string {
  if (typeof formula === 'number') return formula < 0 ? `(${formula})` : String(formula);
  if ('parameter' in formula) return formula.parameter;
  const { operator, left, right } = formula;
  const operand = (part: Formula, isBare: boolean): string => (isBare ? formulaText(part) : `(${formulaText(part)})`);
  const rank = bindingOf(formula);
  return `${operand(left, bindingOf(left) >= rank)} ${operator} ${operand(right, bindingOf(right) > rank)}`;
}

function bindingOf(formula: Formula): number {
  if (typeof formula === 'number' || 'parameter' in formula) return 2;
  return '*/'.includes(formula.operator) ? 1 : 0;
}

/** Counts that the source writes alike share a constant, if they are alike. */
function limitNamer(namespace: Namespace): (cell: LimitCell, counter: string, isHuge: boolean) => LimitSignals {
  const constants = new Map<string, string>();
  return (cell, counter, isHuge) => {
    const { value, text, formula = value } = cell.count;
    const stem = stemOf(cell.count, counter);
    const last = namespace.claim(`${stem}_LAST`);
    if (isHuge) return { cell, count: String(value), last, lastBits: toBits(value - 1, cell.inputs.length) };
    const isPlain = typeof formula === 'number' ? stem !== text : 'parameter' in formula;
    if (isPlain) return { cell, count: formulaText(formula), last };
    const key = JSON.stringify([text, formula]);
    const count = constants.get(key) ?? namespace.claim(stem);
    constants.set(key, count);
    return { cell, count, definition: formula, last };
  };
}

function stemOf({ value, text, formula }: Count, counter: string): string {
  if (/^[A-Za-z_]\w*$/.test(text)) return text;
  return `${counter.toUpperCase()}_${formula === undefined ? value : 'LENGTH'}`;
}

/** The source's own words for a count, where the HDL does not show them. */
export function countNote({ cell, count, definition }: LimitSignals): string | undefined {
  const { text } = cell.count;
  return [count, definition !== undefined && formulaText(definition)].includes(text) ? undefined : text;
}
