// What a typed condition and typed outputs mean in the columns of a machine.
import { range } from '../../../engine/base/collections.js';
import { InputError } from '../../../engine/base/errors.js';
import { counted } from '../../../engine/base/wording.js';
import {
  areOpposite,
  contains,
  fullCube,
  intersects,
  meet,
  oppositeOf,
  withColumn,
  type Cube,
} from '../../../engine/model/machine/cube.js';
import type { Machine } from '../../../engine/model/machine/machine.js';
import { fieldsOn } from '../../../engine/model/machine/symbols.js';
import { quoted, quotedList } from '../../common/problems.js';
import type { Side } from '../reading/model.js';
import { MOST_NEW_ROWS, restingOutput, TOO_MANY_ROWS } from './row-plan.js';
import { bitsOfValue, columnsNamed } from './signals.js';
import type { Condition, Relation, Term } from './syntax.js';

const OPPOSITES: Record<Relation, Relation> = { '==': '!=', '!=': '==', '<': '>=', '>=': '<', '>': '<=', '<=': '>' };

/** The inputs under which the condition holds, or with `holds` off, fails. The cubes may overlap. */
export function inputsOf(machine: Machine, condition: Condition, holds = true): Cube[] {
  if (condition.kind === 'not') return inputsOf(machine, condition.operand, !holds);
  const everything = fullCube(machine.inputCount);
  if (condition.kind === 'term') {
    const symbol = symbolIn(machine, 'input', condition);
    if (symbol && !['==', '!='].includes(condition.relation)) {
      throw new InputError(`Symbols have no order, so ${condition.relation} cannot be used.`);
    }
    const { columns, bits } = symbol ?? valueIn(machine, 'input', condition.name, condition.value ?? '0');
    const relation = holds ? condition.relation : OPPOSITES[condition.relation];
    return related(relation, bits).map((cube) => withBits(everything, columns, cube));
  }
  const parts = condition.operands.map((operand) => inputsOf(machine, operand, holds));
  return (condition.kind === 'or') === holds ? largestOf(parts.flat()) : parts.reduce(common, [everything]);
}

export function outputOf(machine: Machine, terms: readonly Term[]): Cube {
  let output = restingOutput(machine);
  let stated = fullCube(machine.outputCount);
  for (const term of terms) {
    const { columns, bits } =
      symbolIn(machine, 'output', term) ?? valueIn(machine, 'output', term.name, term.value ?? '1');
    if (term.value === undefined && columns.length > 1) {
      throw new InputError(`${quoted(term.name)} has ${columns.length} bits; give it a value, as in ${term.name}=1.`);
    }
    if (columns.some((column, place) => areOpposite(stated[column], bits[place]))) {
      throw new InputError(`${quoted(term.name)} is given two values.`);
    }
    stated = withBits(stated, columns, bits);
    output = withBits(output, columns, bits);
  }
  return output;
}

interface Value {
  readonly columns: readonly number[];
  readonly bits: Cube;
}

function valueIn(machine: Machine, side: Side, name: string, value: string): Value {
  const columns = columnsNamed(machine, side, name);
  if (!columns) throw new InputError(`There is no ${side} ${quoted(name)}.`);
  const bits = value === '-' ? fullCube(columns.length) : bitsOfValue(value).replace(/^0+/, '');
  if (bits.length > columns.length) {
    throw new InputError(`${quoted(name)} has ${counted(columns.length, 'bit')}, too few for ${quoted(value)}.`);
  }
  return { columns, bits: bits.padStart(columns.length, '0') };
}

function symbolIn(machine: Machine, side: Side, { name, value = '' }: Term): Value | undefined {
  const field = fieldsOn(machine, side).find(({ column }) => column?.name === name);
  if (!field?.column) return undefined;
  const { column, start, width } = field;
  const columns = range(width).map((bit) => start + bit);
  if (value === '-' && !column.symbols.includes(value)) return { columns, bits: fullCube(columns.length) };
  if (!column.symbols.includes(value)) {
    throw new InputError(`The symbols of ${quoted(name)} are ${quotedList(column.symbols)}.`);
  }
  return { columns, bits: column.codes[column.symbols.indexOf(value)] };
}

/** The numbers that stand in this relation to `bits`. */
function related(relation: Relation, bits: Cube): Cube[] {
  if (relation === '==') return [bits];
  const flipped = (start: Cube, place: number): Cube => withColumn(start, place, oppositeOf(bits[place]));
  const places = [...bits].flatMap((bit, place) => (bit === '-' ? [] : place));
  if (relation === '!=') return places.map((place) => flipped(fullCube(bits.length), place));
  if (bits.includes('-'))
    throw new InputError(`A number with an open bit has no order, so ${relation} cannot be used.`);
  // A smaller number has a 0 in place of some 1, and above that no 1 in place of a 0.
  const [given, kept] = relation.startsWith('<') ? ['1', '0'] : ['0', '1'];
  const bound = bits.replaceAll(given, '-');
  const strict = places
    .filter((place) => bits[place] !== kept)
    .map((place) => flipped(bound.slice(0, place).padEnd(bits.length, '-'), place));
  return relation.endsWith('=') ? largestOf([...strict, bound]) : strict;
}

function common(some: readonly Cube[], others: readonly Cube[]): Cube[] {
  if (some.length * others.length > MOST_NEW_ROWS) throw new InputError(TOO_MANY_ROWS);
  return largestOf(some.flatMap((a) => others.flatMap((b) => (intersects(a, b) ? meet(a, b) : []))));
}

function largestOf(given: readonly Cube[]): Cube[] {
  const cubes = [...new Set(given)];
  if (cubes.length > MOST_NEW_ROWS) throw new InputError(TOO_MANY_ROWS);
  return cubes.filter((cube) => !cubes.some((other) => other !== cube && contains(other, cube)));
}

function withBits(cube: Cube, columns: readonly number[], bits: Cube): Cube {
  return columns.reduce((result, column, place) => withColumn(result, column, bits[place]), cube);
}
