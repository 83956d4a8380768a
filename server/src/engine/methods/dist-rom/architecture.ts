// Senhadji-Navarro and Garcia-Vargas, "Methodology for Distributed-ROM-based Implementation of Finite State Machines".
import { groupBy, range, sum } from '../../base/collections.js';
import type { SearchContext } from '../../base/context.js';
import { InputError } from '../../base/errors.js';
import { Random } from '../../base/random.js';
import { counted, listed } from '../../base/wording.js';
import { minimizeCover } from '../../logic/two-level/minimize.js';
import type { Architecture, Built } from '../../model/architecture.js';
import { assemble } from '../../model/circuit/assemble.js';
import type { Cell, Circuit, Net } from '../../model/circuit/circuit.js';
import { toBits, type Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import { choiceParameter } from '../../model/parameters.js';
import { bestOfCodes, type CodedRequest } from '../../passes/building/best-codes.js';
import { lutTargetOf, partOf } from '../../passes/building/parts.js';
import { finishWide } from '../../passes/building/wide-muxes.js';
import { adjacencyCodes } from '../../passes/encoding/adjacency.js';
import { dependenceCodes } from '../../passes/encoding/dependence.js';
import { careSetOf, patternsOf } from '../../passes/lut/patterns.js';
import { bestColumn, type RomColumn } from './best-column.js';
import { consecutiveCodes } from './consecutive.js';
import { MOST_ADDRESS_BITS } from './diagram.js';
import { COLUMN_KINDS } from './plans.js';

const COLUMNS = choiceParameter('columns', 'ROM columns', 'how each column of the ROM is built', {
  best: 'the best way for each',
  'one-mux': 'one multiplexer',
  'partly-mapped': 'blocks joined by MUXF7 and MUXF8',
  'fully-mapped': 'multiplexers steered by a mapper',
  inferred: 'as a synthesis tool would',
});

/** Transitions times columns. */
const MOST_ENTRIES = 50_000;
const MOST_ANNEALED_STATES = 256;
const MOVES_PER_STATE = 500;

export const DIST_ROM: Architecture = {
  name: 'dist-rom',
  description: 'the table as a ROM made of LUTs, arranged so that few are needed',
  group: 'luts',
  parameters: [COLUMNS],
  build: (request, context) =>
    bestOfCodes(
      {
        counts: { quick: 1, normal: 3, max: 12 },
        codes: (seed, trial) => codesOfTrial(request.machine, seed, trial),
        build: (coded) => buildDistributedRom(coded, context),
      },
      request,
      context,
    ),
};

/**
 * The paper's codes first. Those under which columns read fewer state bits, or like rows lie close, often do better.
 */
function codesOfTrial(machine: Machine, seed: number, trial: number): readonly Bits[] {
  const codes = consecutiveCodes(machine);
  if (trial === 0) return codes;
  if (trial % 2 === 1 || codes.length > MOST_ANNEALED_STATES) return adjacencyCodes(machine, { seed });
  const start = codes.map((code) => parseInt(code, 2));
  const width = codes[0].length;
  const moves = MOVES_PER_STATE * codes.length;
  return dependenceCodes(machine, { start, width, movableBits: width, moves, exponent: 1 }, new Random(seed));
}

function buildDistributedRom(request: CodedRequest, context: SearchContext): Built {
  const { machine, codes, options } = request;
  const target = lutTargetOf(request);
  const wanted = COLUMNS.valueIn(options.parameters);
  if (wanted === 'partly-mapped' && !target.hasWideMuxes) {
    throw new InputError(`partly-mapped columns need MUXF7 and MUXF8, which the target ${target.name} does not have`);
  }
  const width = codes[0].length;
  const columnCount = width + machine.outputCount;
  const addressBits = width + machine.inputCount;
  const size = `2^${addressBits} words of ${counted(columnCount, 'bit')}`;
  if (addressBits > MOST_ADDRESS_BITS) {
    throw new InputError(`the ROM would have ${size}; dist-rom takes at most ${MOST_ADDRESS_BITS} address bits`);
  }
  const patterns = patternsOf(careSetOf(machine, options.safe), codes);
  if (patterns.length * columnCount > MOST_ENTRIES) {
    throw new InputError(
      `the ROM would have ${size} for ${patterns.length} transitions, which is too much for LUTs; try --arch fsmim-s`,
    );
  }

  const kinds = wanted === 'best' ? COLUMN_KINDS : [wanted];
  const random = new Random(options.seed);
  const columns = range(columnCount).map((sink) => {
    context.report({ message: `Addressing column ${sink + 1} of ${columnCount}`, fraction: sink / columnCount });
    const demands = patterns
      .map(({ sources, sinks }) => ({ address: sources, value: sinks[sink] }))
      .filter(({ value }) => value !== '-');
    return bestColumn(demands, addressBits, kinds, request, random, context.stopRequested);
  });
  const circuit = withoutTwins(joinedColumns(machine, codes, columns));
  const built = finishWide(circuit, request);
  return {
    circuit: options.style === 'rtl' ? { ...built.circuit, cells: built.circuit.cells.map(portable) } : built.circuit,
    costs: { ...built.costs, romBits: sum(columns.map(({ storedBits }) => storedBits)) },
    notes: notesOn(columns, size),
  };
}

function joinedColumns(machine: Machine, codes: readonly Bits[], columns: readonly RomColumn[]): Circuit {
  return assemble(machine, codes, ({ state, inputs, newNets }) => {
    const placed = columns.map((column) => partOf(column.circuit)([...state, ...inputs], newNets));
    const sinks = placed.map(({ outputs }) => outputs[0]);
    const cells = placed.flatMap((part) => part.cells);
    return { cells, next: sinks.slice(0, state.length), outputs: sinks.slice(state.length) };
  });
}

function notesOn(columns: readonly RomColumn[], size: string): string[] {
  const kinds = [...groupBy(columns, ({ kind }) => kind)].map(
    ([kind, { length }]) => `${length} ${kind === 'plain' ? 'of at most one LUT' : kind}`,
  );
  const sampled = columns.filter(({ exhaustive }) => !exhaustive).length;
  return [
    `The ROM has ${size}. Its columns: ${listed(kinds)}.`,
    ...(sampled > 0 ? [`For ${counted(sampled, 'column')} only some of the address assignments were tried.`] : []),
  ];
}

/** Columns share their equal LUTs. */
function withoutTwins(circuit: Circuit): Circuit {
  const firsts = new Map<string, Net>();
  const standIns = new Map<Net, Net>();
  const current = (net: Net): Net => standIns.get(net) ?? net;
  const cells = circuit.cells.flatMap((original): Cell[] => {
    const cell = { ...original, inputs: original.inputs.map(current) };
    if (cell.kind !== 'lut') return [cell];
    const key = `${cell.inputs.join()} ${cell.table}`;
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, cell.outputs[0]);
    else standIns.set(cell.outputs[0], first);
    return first === undefined ? [cell] : [];
  });
  const registers = circuit.registers.map((register) => ({ ...register, d: current(register.d) }));
  return { ...circuit, cells, registers, outputs: circuit.outputs.map(current) };
}

/** Readable HDL has no primitives: a LUT is written as its sum of products. */
function portable(cell: Cell): Cell {
  if (cell.kind !== 'lut') return cell;
  const inputCount = cell.inputs.length;
  const rows = [...cell.table].map((output, entry) => ({ input: toBits(entry, inputCount), output }));
  const terms = minimizeCover({ inputCount, outputCount: 1, rows }, { effort: 'quick' });
  return { kind: 'cover', inputs: cell.inputs.toReversed(), outputs: cell.outputs, terms };
}
