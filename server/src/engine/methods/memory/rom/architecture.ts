import { largest } from '../../../base/collections.js';
import { counted } from '../../../base/wording.js';
import type { Architecture, BuildRequest, Built } from '../../../model/architecture.js';
import { binaryCodes } from '../../../model/machine/codes.js';
import { choiceParameter } from '../../../model/parameters.js';
import { finish, lutTargetOf } from '../../../passes/building/parts.js';
import { requireSaneLuts, requireSaneSize, requireSynchronousReset, romMachine, type Addressing } from './contents.js';

const MEMORY = choiceParameter('memory', 'Memory', 'where the table goes', {
  block: 'in block RAM, one clock late',
  luts: 'in LUTs',
});

export const ROM: Architecture = {
  name: 'rom',
  description: 'the whole table in block RAM, with next to no logic',
  group: 'common',
  parameters: [MEMORY],
  build: (request) => Promise.resolve(buildRom(request)),
};

function buildRom(request: BuildRequest): Built {
  const { machine, options } = request;
  lutTargetOf(request);
  const block = MEMORY.valueIn(options.parameters) === 'block';
  if (block) requireSynchronousReset(request);
  const codes = request.codes ?? (machine.states.length > 1 ? binaryCodes(machine) : ['']);
  const width = codes[0].length;
  const usedCodes = options.safe ? 2 ** width : 1 + largest(codes.map((code) => parseInt(`0${code}`, 2)));
  const depth = usedCodes * 2 ** machine.inputCount;
  const advice =
    usedCodes > 2 * codes.length
      ? 'try shorter state codes'
      : 'fsmim-t and fsmim-s read only the inputs that a state tests';
  requireSaneSize('the ROM would need', depth, width + machine.outputCount, advice);
  if (!block) requireSaneLuts('the ROM would need', depth, width + machine.outputCount);
  const addressing: Addressing = {
    depth,
    cubeOf: (state, input) => codes[state] + input,
    build: ({ state, inputs }) => ({ cells: [], outputs: [...state, ...inputs] }),
  };
  const circuit = romMachine(machine, codes, addressing, block);
  return finish(circuit, request, [`A word holds the next state in ${counted(width, 'bit')}, then the outputs.`]);
}
