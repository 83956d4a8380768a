// Garcia-Vargas and Senhadji-Navarro, "Finite State Machines With Input Multiplexing: A Performance Study".
import type { SearchContext } from '../../../base/context.js';
import { counted } from '../../../base/wording.js';
import type { Architecture, BuildRequest, Built } from '../../../model/architecture.js';
import { HIGH, LOW, type Net } from '../../../model/circuit/circuit.js';
import { muxCell } from '../../../model/circuit/word-cells.js';
import { fullCube, lowestVector, uncovered, withColumn, type Bits, type Cube } from '../../../model/machine/cube.js';
import { finish, logicPart } from '../../../passes/building/parts.js';
import { bitsToTell, requireOwnCodes, romMachine } from '../rom/contents.js';
import { codesFollowing } from '../rom/word-codes.js';
import { effectiveInputs } from './effective-inputs.js';
import { findLayout, GROUPING, SELECTORS } from './find-layout.js';
import { addressCube, depthOf, steeringOf, type RomPlace, type SelectorSource } from './layout.js';

export const MULTIPLEXED_INPUTS: readonly Architecture[] = [
  {
    name: 'fsmim-t',
    description: 'a smaller table in block RAM: multiplexers pick the inputs of each state',
    group: 'memory',
    parameters: [SELECTORS, GROUPING],
    build: (request, context) => Promise.resolve(buildSteeredByWord(request, context)),
  },
  {
    name: 'fsmim-s',
    description: 'as fsmim-t, but logic picks the inputs: less memory, more LUTs',
    group: 'memory',
    parameters: [SELECTORS, GROUPING],
    build: buildSteeredByState,
  },
];

function buildSteeredByWord(request: BuildRequest, context: SearchContext): Built {
  requireOwnCodes(request, 'a group and selection bits', 'fsmim-s');
  const { layout, notes } = findLayout(request, effectiveInputs(request.machine), undefined, context);
  const codes = layout.places.map((place) => lowestVector(steeringOf(place, layout)));
  const groupBits = bitsToTell(layout.groups);
  const circuit = romMachine(request.machine, codes, {
    depth: depthOf(layout),
    cubeOf: (state, input) => addressCube(layout.places[state], input),
    build({ state, inputs, newNets }) {
      const steering = state.slice(groupBits);
      const selected = newNets(layout.choices.length);
      const netOf = (source: SelectorSource): Net => {
        if (typeof source === 'number') return inputs[source];
        return source === '1' ? HIGH : LOW;
      };
      const cells = layout.choices.map((sources, column) => {
        const data = sources.map(netOf);
        return muxCell(steering.splice(0, bitsToTell(data.length)), data, selected[column]);
      });
      return { cells, outputs: [...state.slice(0, groupBits), ...selected] };
    },
  });
  const selectionBits = codes[0].length - groupBits;
  const word = `the next group in ${counted(groupBits, 'bit')}, ${counted(selectionBits, 'selection bit')}`;
  return finish(circuit, request, [...notes, `A word holds ${word}, then the outputs.`]);
}

async function buildSteeredByState(request: BuildRequest, context: SearchContext): Promise<Built> {
  const { machine, options } = request;
  const width = request.codes?.[0].length ?? bitsToTell(machine.states.length);
  // Illegal codes share one more place, whose words lead to reset.
  const strays = options.safe && machine.states.length < 2 ** width ? [[]] : [];
  const { layout, notes } = findLayout(request, [...effectiveInputs(machine), ...strays], width, context);
  const steerings = machine.states.map((_, state) => steeringOf(layout.places[state], layout));
  const codes = request.codes ?? codesFollowing([steerings], width)[0].map(lowestVector);
  const illegal = options.safe ? [...uncovered(codes, fullCube(width))] : [];
  const rows = [
    ...codes.flatMap((code, state) => addressRows(code, layout.places[state], machine.inputCount)),
    ...illegal.flatMap((code) => addressRows(code, layout.places[codes.length], machine.inputCount)),
  ];
  const addressBits = bitsToTell(layout.groups) + layout.choices.length;
  const addressing = { inputCount: width + machine.inputCount, outputCount: addressBits, rows };
  const part = await logicPart(addressing, request, context);
  const circuit = romMachine(machine, codes, {
    depth: depthOf(layout),
    cubeOf: (state, input) => addressCube(layout.places[state], input),
    build: ({ state, inputs, newNets }) => part([...state, ...inputs], newNets),
  });
  return finish(circuit, request, [
    ...notes,
    `A word holds the next state in ${counted(width, 'bit')}, then the outputs.`,
  ]);
}

/**
 * What the address must be under a code: the group and the constants, and each selected input where it is 0 and where
 * 1.
 */
function addressRows(code: Cube, place: RomPlace, inputCount: number): { input: Cube; output: Cube }[] {
  const anyInput = fullCube(inputCount);
  const anyAddress = fullCube(place.group.length + place.sources.length);
  const follows = (source: number, column: number, value: Bits): { input: Cube; output: Cube } => ({
    input: code + withColumn(anyInput, source, value),
    output: withColumn(anyAddress, place.group.length + column, value),
  });
  return [
    { input: code + anyInput, output: addressCube(place, anyInput) },
    ...place.sources.flatMap((source, column) =>
      typeof source === 'number' ? [follows(source, column, '0'), follows(source, column, '1')] : [],
    ),
  ];
}
