// Senhadji-Navarro and Garcia-Vargas, "Mapping Outputs and States Encoding Bits to Outputs Using Multiplexers in Finite
// State Machine Implementations".
import { range } from '../../base/collections.js';
import type { SearchContext } from '../../base/context.js';
import type { Architecture, BuildRequest, Built } from '../../model/architecture.js';
import { assemble } from '../../model/circuit/assemble.js';
import { HIGH, LOW, type Circuit, type Net } from '../../model/circuit/circuit.js';
import { muxCell } from '../../model/circuit/word-cells.js';
import { outputLabels } from '../../model/machine/machine.js';
import { choiceParameter } from '../../model/parameters.js';
import { bestOfCodes, type CodedRequest, type CodeTrials } from '../../passes/building/best-codes.js';
import { logicPart, lutTargetOf } from '../../passes/building/parts.js';
import { finishWide } from '../../passes/building/wide-muxes.js';
import { careSetOf, patternsOf } from '../../passes/lut/patterns.js';
import { refinedCodes } from './codes.js';
import { demandsOn, signalsOfKind, type SignalOrigin } from './mapping.js';
import { searchMapping, type Mapping } from './search.js';

const MAPPING = choiceParameter('mapping', 'Reuse', 'how state bits and outputs are taken from other outputs', {
  mux: 'directly or through a multiplexer',
  direct: 'only directly',
  compact: 'only join equal outputs',
});

export const OUTPUT_MUX: Architecture = {
  name: 'output-mux',
  description: 'outputs and next-state bits reuse the logic of other outputs',
  group: 'luts',
  parameters: [MAPPING],
  build: buildOutputMux,
};

async function buildOutputMux(request: BuildRequest, context: SearchContext): Promise<Built> {
  const { machine, codes, options } = request;
  // Refuses a PLA before the search takes any time.
  lutTargetOf(request);
  const kind = MAPPING.valueIn(options.parameters);
  context.report({ message: 'Mapping signals to outputs' });
  const allowed = { mapsStateBits: kind !== 'compact', multiplexes: kind === 'mux' };
  const mapping = searchMapping(machine, { ...options, codes, ...allowed }, context.stopRequested);
  const trials: CodeTrials = {
    counts: { quick: 1, normal: 4, max: 32 },
    codes: (seed) => refinedCodes(machine, mapping, seed),
    build: async (coded) => finishWide(await mappedCircuit(coded, mapping.sources, context), coded),
  };
  const built = await bestOfCodes(trials, request, context);
  return { ...built, notes: notesOn(mapping, request) };
}

async function mappedCircuit(
  request: CodedRequest,
  sources: readonly SignalOrigin[],
  context: SearchContext,
): Promise<Circuit> {
  const { machine, codes, options } = request;
  const width = codes[0].length;
  const computed = signalsOfKind(sources, 'computed');
  const rows = patternsOf(careSetOf(machine, options.safe), codes).map(({ sources: input, sinks }) => {
    const demands = demandsOn(sources, sinks, input);
    if (!demands) throw new Error('the mapping asks for opposite values of one output');
    return { input, output: computed.map((signal) => demands[signal]).join('') };
  });
  const logic = { inputCount: width + machine.inputCount, outputCount: computed.length, rows };
  const part = await logicPart(logic, request, context);
  return assemble(machine, codes, ({ state, inputs, newNets }) => {
    const { cells, outputs } = part([...state, ...inputs], newNets);
    const nets = sources.map((source, signal): Net => {
      if (source.kind === 'constant') return source.value === 1 ? HIGH : LOW;
      return source.kind === 'mux' ? newNets(1)[0] : outputs[computed.indexOf(signal)];
    });
    const muxes = sources.flatMap((source, signal) => {
      if (source.kind !== 'mux') return [];
      const data = source.data.map((origin) => nets[origin]);
      return [muxCell([state[source.select]], data, nets[signal], 'MUXF7')];
    });
    const signals = sources.map((source, signal) => nets[source.kind === 'copy' ? source.of : signal]);
    return { cells: [...cells, ...muxes], next: signals.slice(0, width), outputs: signals.slice(width) };
  });
}

function notesOn({ sources, optimal, problem }: Mapping, request: BuildRequest): string[] {
  const { width, codes } = problem;
  const bitName = (bit: number): string => `state bit ${width - 1 - bit}`;
  const names = [...range(width).map((bit) => `Next ${bitName(bit)}`), ...outputLabels(request.machine)];
  const mapped = sources.flatMap((source, signal) => {
    if (source.kind === 'copy') return [`${names[signal]} is ${names[source.of]}.`];
    if (source.kind !== 'mux') return [];
    const [low, high] = source.data.map((origin) => names[origin]);
    return [`${names[signal]} is ${high} if ${bitName(source.select)} is 1, else ${low}.`];
  });
  const left = signalsOfKind(sources, 'computed').length;
  const scope = codes ? ' for these codes' : '';
  const verdict = optimal ? `This mapping is optimal${scope}` : 'This mapping is not proved to be optimal';
  const target = lutTargetOf(request);
  const paysForMuxes = !target.hasWideMuxes && signalsOfKind(sources, 'mux').length > 0;
  return [
    `Logic functions: ${left} instead of ${left + mapped.length}. ${verdict}.`,
    ...mapped,
    ...(paysForMuxes ? [`The target ${target.name} has no MUXF7, so the multiplexers are built from LUTs.`] : []),
  ];
}
