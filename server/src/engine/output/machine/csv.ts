// A state table for a spreadsheet. No cell is one that a spreadsheet would change or compute.
import { groupBy, range } from '../../base/collections.js';
import { unusedName } from '../../base/named.js';
import { BITS_MARK, roleOf, TEXT_MARK } from '../../model/csv-headings.js';
import type { Cube } from '../../model/machine/cube.js';
import {
  ANY_STATE,
  inputLabels,
  outputLabels,
  writtenCubes,
  type Machine,
  type Row,
} from '../../model/machine/machine.js';
import { fieldsOn, legendOf, symbolOf, withWritableSymbols, writableRows } from '../../model/machine/symbols.js';
import { writeCsv } from '../text/csv.js';

/** A column for each signal, or one for all inputs and one for all outputs. */
export type CsvLayout = 'signals' | 'cubes';

interface Column {
  readonly heading: string;
  readonly cell: (row: Row) => string;
}

/** Excel takes a file without it for one in the system's code page. */
const BYTE_ORDER_MARK = '\ufeff';
const DATE_OR_TRUTH = /^((jan|feb|m[aä]r|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])\p{L}*\W*\d|(true|false)$)/iu;

export function writeTableCsv(source: Machine, layout: CsvLayout): string {
  const machine = withWritableSymbols(source);
  const rows = writableRows(machine, machine.rows);
  const states = stateCells(machine);
  const nameOf = (state: number): string => (state === ANY_STATE ? '*' : states[state]);
  const present: Column = { heading: 'state', cell: ({ from }) => nameOf(from) };
  const next: Column = { heading: 'next', cell: ({ to }) => nameOf(to) };
  const inputs = signalColumns(machine, 'input', layout);
  // An empty column shows a reader that no input was meant as an output.
  const outputs =
    machine.outputCount > 0 ? signalColumns(machine, 'output', layout) : [{ heading: 'output', cell: () => '' }];
  const transition =
    layout === 'cubes' ? [...inputs, present, next, ...outputs] : [present, ...inputs, next, ...outputs];
  const ofStates = stateColumns(machine);
  const columns = [...transition, ...ofStates, ...remarkColumns(machine)];

  // A state without rows of its own gets a line that gives only what is known of it.
  const withRows = new Set(rows.map(({ from }) => from));
  const bare = range(states.length).filter((state) => !withRows.has(state));
  const cellsOfState = (from: number): string[] =>
    columns.map((column) =>
      column === present || ofStates.includes(column) ? column.cell({ input: '', from, to: from, output: '' }) : '',
    );
  const text = writeCsv([
    columns.map(({ heading }) => heading),
    ...rows.map((row) => columns.map(({ cell }) => cell(row))),
    ...bare.map(cellsOfState),
  ]);
  return /\P{ASCII}/u.test(text) ? BYTE_ORDER_MARK + text : text;
}

/** Cells are read without the blanks at their end, so a name that has some is respelt. */
function stateCells({ states }: Machine): string[] {
  const taken = new Set(states);
  return states.map((name) => {
    const respelt = name === name.trimEnd() ? name : unusedName(name.trimEnd(), taken);
    taken.add(respelt);
    return asName(respelt);
  });
}

function signalColumns(machine: Machine, side: 'input' | 'output', layout: CsvLayout): Column[] {
  const labels = side === 'input' ? inputLabels(machine) : outputLabels(machine);
  return fieldsOn(machine, side).flatMap(({ start, width, column }) => {
    if (!column) return bitColumns(side, labels.slice(0, width), !machine[`${side}Names`], layout);
    const cell = (row: Row): string => {
      const symbol = symbolOf(column, row[side].slice(start, start + width));
      return symbol === undefined ? '-' : asName(symbol);
    };
    return { heading: `${asHeading(column.name)} (${legendOf(column).join(', ')})`, cell };
  });
}

function bitColumns(
  side: 'input' | 'output',
  labels: readonly string[],
  isUnnamed: boolean,
  layout: CsvLayout,
): Column[] {
  const fitsInOneHeading = labels.length > 1 && labels.every((label) => /^[^\s,;()=:]+$/.test(label));
  if (layout === 'cubes' && (isUnnamed || fitsInOneHeading)) {
    const heading = isUnnamed ? side : `${side} (${labels.join(' ')})`;
    return [{ heading, cell: (row) => asBits(row[side].slice(0, labels.length)) }];
  }
  return labels.map((label, column) => ({ heading: asHeading(label), cell: (row) => row[side][column] }));
}

function stateColumns(machine: Machine): Column[] {
  const { codes, reset, states } = machine;
  const written = codes && (writtenCubes(machine, codes) ?? codes);
  const code: Column = { heading: 'state code', cell: ({ from }) => asBits(written?.[from] ?? '') };
  // Also where it is the first, since a sorted sheet has another row first.
  const isReset: Column = { heading: 'reset state', cell: ({ from }) => (from === reset ? 'yes' : '') };
  return [...(written ? [code] : []), ...(states.length > 1 ? [isReset] : [])];
}

function remarkColumns({ remarks, states }: Machine): Column[] {
  if (!remarks?.rows.length) return [];
  const keyOf = (state: string | undefined, input: Cube): string => `${input} ${state ?? ''}`;
  const byRow = groupBy(remarks.rows, ({ state, input }) => keyOf(state, input));
  const comments = ({ from, input }: Row): readonly string[] =>
    byRow.get(keyOf(states[from], input))?.[0].comments ?? [];
  return [{ heading: 'remarks', cell: (row) => asText(comments(row).join(' ')) }];
}

function asBits(cube: Cube): string {
  return cube.length > 1 ? BITS_MARK + cube : cube;
}

function asText(text: string): string {
  const isSafe = /^(|0|[1-9]\d{0,8}|[\p{L}_].*)$/su.test(text) && !DATE_OR_TRUTH.test(text);
  return isSafe ? text : TEXT_MARK + text;
}

/** Unmarked, these would be read as don't-care or as every state. */
function asName(name: string): string {
  return /^([xX]*|ANY)$/.test(name) ? TEXT_MARK + name : asText(name);
}

/** Only a plain name cannot be taken for a role, a bus or a note in brackets. */
function asHeading(name: string): string {
  const isPlain = /^\p{L}[\p{L}\d_]*(\[\d+\])?$/u.test(name) && !roleOf(name);
  return isPlain ? asText(name) : TEXT_MARK + name;
}
