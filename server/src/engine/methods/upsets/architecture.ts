import type { SearchContext } from '../../base/context.js';
import { InputError } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import { codeDistance } from '../../logic/verify/flips.js';
import type { Architecture, BuildRequest, Built } from '../../model/architecture.js';
import { assemble } from '../../model/circuit/assemble.js';
import type { PartialFunction } from '../../model/circuit/cover.js';
import { fullCube } from '../../model/machine/cube.js';
import { ANY_STATE, outputLabels, rowsByState, type Machine } from '../../model/machine/machine.js';
import { numberParameter, textParameter } from '../../model/parameters.js';
import { finish, logicPart, lutTargetOf } from '../../passes/building/parts.js';
import { hammingCodes } from './codes.js';
import { CellCollector, decoderFor, type Decoder } from './decoders.js';

const CORRECTS = numberParameter(
  'corrects',
  'Bits to correct',
  'the flipped bits to correct, 0 to only detect; by default all that the codes allow',
  { least: 0, most: 4, fallback: undefined },
);
const ALARM = textParameter(
  'alarm',
  'Alarm output',
  'a further output, which is 1 while the state register holds no code of a state',
  'NAME',
  'upset',
);

const MOST_STATES = 2048;

export const PROTECTED: Architecture = {
  name: 'protected',
  description: 'corrects or detects a flipped state bit, as far as the codes allow',
  group: 'common',
  defaultEncoding: 'hamming',
  parameters: [CORRECTS, ALARM],
  build: buildProtected,
};

async function buildProtected(request: BuildRequest, context: SearchContext): Promise<Built> {
  const { machine } = request;
  lutTargetOf(request);
  if (machine.states.length > MOST_STATES) {
    throw new InputError(`the architecture protected compares all codes, and stops at ${MOST_STATES} states`);
  }
  const codes = request.codes ?? hammingCodes(machine);
  if (codes[0] === '') throw new InputError('this machine has no state bit to protect');
  const distance = codeDistance(codes);
  const radius = radiusFor(distance, request);
  const alarm = alarmOf(request);
  const decoder = decoderFor(codes, radius);
  const part = await logicPart(decodedFunction(machine, decoder), request, context);
  const width = decoder.targets[0].length;
  const circuit = assemble(machine, codes, ({ state, inputs, newNets }) => {
    const wiring = new CellCollector(newNets);
    const { data: mended, isKnown, isExact } = decoder.read(wiring, state);
    const logic = part([...inputs, ...mended], newNets);
    for (const cell of logic.cells) wiring.cells.push(cell);
    const isLost = wiring.gate('not', [isKnown]);
    const fallback = decoder.targets[machine.reset] + '0'.repeat(machine.outputCount);
    const guarded = logic.outputs.map((net, at) =>
      fallback[at] === '1' ? wiring.gate('or', [net, isLost]) : wiring.gate('and', [net, isKnown]),
    );
    const next = decoder.write(wiring, guarded.slice(0, width));
    const outputs = guarded.slice(width);
    if (alarm !== undefined) outputs.push(wiring.gate('not', [isExact]));
    const netNames = new Map(mended.map((net, bit) => [net, `data${mended.length - 1 - bit}`]));
    netNames.set(isKnown, 'known').set(isLost, 'lost');
    return { cells: wiring.cells, next, outputs, netNames };
  });
  const labels = machine.outputNames ?? (machine.outputCount === 1 ? ['y'] : outputLabels(machine));
  const outputNames = alarm === undefined ? circuit.outputNames : [...labels, alarm];
  return finish(
    { ...circuit, outputNames, hasCheckBits: true },
    request,
    describeProtection(decoder, distance, radius),
  );
}

/** From the inputs and the decoder's data to its targets and the outputs. */
function decodedFunction(machine: Machine, { data, targets }: Decoder): PartialFunction {
  const width = targets[0].length;
  const rows = rowsByState(machine).flatMap((own, state) =>
    own.map(({ input, to, output }) => ({
      input: input + data[state],
      output: (to === ANY_STATE ? fullCube(width) : targets[to]) + output,
    })),
  );
  return { inputCount: machine.inputCount + data[0].length, outputCount: width + machine.outputCount, rows };
}

function describeProtection({ description }: Decoder, distance: number, radius: number): string[] {
  const notes = [`The codes have distance ${distance}, and the register is checked by ${description}.`];
  if (radius > 0) {
    const corrected = counted(radius, 'flipped bit');
    notes.push(`With up to ${corrected}, the outputs stay right and the next clock mends the code.`);
  }
  const detects = distance - 1 - radius;
  if (detects > radius) {
    const detected = `${radius > 0 ? 'more, and ' : ''}up to ${counted(detects, 'flipped bit')}`;
    notes.push(`With ${detected}, the outputs are 0 and the next state is reset.`);
  }
  return notes;
}

function radiusFor(distance: number, { machine, options: { parameters, safe } }: BuildRequest): number {
  if (distance < 2 && machine.states.length > 1) {
    throw new InputError(
      'two of these codes differ in one bit, so its upset cannot be seen; use the encoding parity, hamming or distance',
    );
  }
  const most = Math.floor((distance - 1) / 2);
  const radius = CORRECTS.valueIn(parameters) ?? (safe ? 0 : most);
  if (radius > most) {
    throw new InputError(
      `correcting ${counted(radius, 'bit')} takes codes of distance ${2 * radius + 1}, and these have ${distance}`,
    );
  }
  if (radius > 0 && safe) {
    throw new InputError('--safe leads every illegal code to reset, so none can be corrected; give it or corrects');
  }
  return radius;
}

function alarmOf({ machine, options: { parameters, between } }: BuildRequest): string | undefined {
  const alarm = ALARM.valueIn(parameters);
  if (alarm === undefined) return undefined;
  if (alarm.trim() === '' || [...(machine.inputNames ?? []), ...(machine.outputNames ?? [])].includes(alarm)) {
    throw new InputError(`the alarm needs a name that no input or output has, not '${alarm}'`);
  }
  if (between === 'hold') throw new InputError('the register of --between hold would hide the alarm; give one of them');
  return alarm;
}
