// Solov'ev, "Implementation of Finite-State Machines Based on Programmable Logic ICs with the Help of the Merged Model
// of Mealy and Moore Machines". Any output that the state alone decides qualifies here, also one that is 1 in a Mealy
// state.
import { InputError } from '../../base/errors.js';
import { Random } from '../../base/random.js';
import { contains, intersects, meet, type Bits, type Cube } from '../../model/machine/cube.js';
import { rowsByState, type Machine } from '../../model/machine/machine.js';
import { consistentColumns } from '../../passes/encoding/consistent.js';
import { dependenceCodes, MOST_DEPENDENCE_BITS } from '../../passes/encoding/dependence.js';
import { across, spread, toldApart } from '../../passes/encoding/spread.js';

const MOST_ANNEALED_STATES = 400;
const MOVES_PER_STATE = 300;

export function hasOutputBits(machine: Machine): boolean {
  return mooreColumns(machine).some((column) => column !== undefined);
}

/** The outputs that the state alone decides, then the fewest bits that make the codes distinct, placed by the seed. */
export function outputBitCodes(machine: Machine, seed: number): Bits[] {
  const columns = compacted(mooreColumns(machine).filter((column) => column !== undefined));
  if (columns.length === 0) {
    throw new InputError('no output can be a state bit: each is constant, or follows the inputs within some state');
  }
  const count = machine.states.length;
  for (let extra = 0; ; extra++) {
    const prefixes = spread(across(columns, count), 2 ** extra);
    if (!prefixes) continue;
    const codes = toldApart(prefixes, extra);
    const width = columns.length + extra;
    if (width > MOST_DEPENDENCE_BITS || count > MOST_ANNEALED_STATES) return codes;
    const start = codes.map((code) => parseInt(code, 2));
    const moves = MOVES_PER_STATE * count;
    return dependenceCodes(machine, { start, width, movableBits: extra, moves, exponent: 1 }, new Random(seed));
  }
}

/** Per output, a bit of the codes that shows it, if there is one. */
export function bitsOfOutputs(machine: Machine, codes: readonly Bits[]): (number | undefined)[] {
  const bits = across(codes, codes[0].length);
  return mooreColumns(machine).map((column) => {
    const bit = column === undefined ? -1 : bits.findIndex((values) => contains(column, values));
    return bit < 0 ? undefined : bit;
  });
}

/** Per output, its value in each state; undefined if it is constant, or not decided by the state. */
function mooreColumns(machine: Machine): (Cube | undefined)[] {
  const sightings = rowsByState(machine).flatMap((rows, owner) => rows.map(({ output }) => ({ owner, output })));
  return consistentColumns(sightings, machine.states.length, machine.outputCount).map((column) =>
    column?.includes('0') && column.includes('1') ? column : undefined,
  );
}

/** Columns that never disagree share a flip-flop. */
function compacted(columns: readonly Cube[]): Cube[] {
  const kept: Cube[] = [];
  for (const column of columns) {
    const twin = kept.findIndex((other) => intersects(other, column));
    if (twin < 0) kept.push(column);
    else kept[twin] = meet(kept[twin], column);
  }
  return kept;
}
