// The Boolean functions of a machine under given codes, for a kind of flip-flop.
import { range } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { named } from '../../base/named.js';
import { encodedFunction } from '../../logic/two-level/encoded.js';
import { binaryCodes } from '../../model/machine/codes.js';
import { fullCube, uncovered, type Bits, type Cube } from '../../model/machine/cube.js';
import { inputLabels, outputLabels, type Machine } from '../../model/machine/machine.js';
import { choiceParameter, textParameter, type Parameter, type ParameterValues } from '../../model/parameters.js';
import { minimalSum } from './exact.js';
import { excitationOf, FLIP_FLOPS, type FlipFlop } from './flip-flops.js';
import { budgetShare, type FormLimits } from './forms.js';
import { DECODINGS, stateTerms } from './state-terms.js';
import { functionsOf, type SwitchingFunction } from './switching-function.js';

export const FLIP_FLOP = choiceParameter('flip-flop', 'Flip-flops', 'what holds each state bit', {
  d: 'D',
  t: 'T',
  rs: 'RS',
  jk: 'JK',
  'set-dominant': 'RS, set wins',
  'reset-dominant': 'RS, reset wins',
});
export const DECODE: Parameter<string | undefined> = {
  ...textParameter('decode', 'Spare codes', 'what the codes that are no state do', DECODINGS, '00,-1,1-'),
  choices: [
    { name: '', label: "as the file's .code lines say" },
    { name: 'free', label: "are don't-cares" },
    { name: 'full', label: 'lead to all zeros' },
    { name: 'cubes', label: 'count as nearby states' },
  ],
};

/** The methods that build on these functions take time with the square of the rows, or worse. */
const MOST_ROWS = 2500;

/** A complement can have exponentially many cubes. */
const MOST_COMPLEMENT_CUBES = 20_000;

export interface LogicOptions extends FormLimits {
  readonly safe: boolean;
  readonly parameters?: ParameterValues;
}

export interface MachineLogic {
  readonly flipFlop: FlipFlop;
  /** The inputs, then the state bits. */
  readonly variables: readonly string[];
  /** The pins of one state bit after another, then the outputs. */
  readonly functions: readonly SwitchingFunction[];
  readonly names: readonly string[];
}

/** The given codes, else binary ones. A table of one state is plain logic, with no state bit. */
export function codesOrBinary(machine: Machine, given: readonly Bits[] | undefined): readonly Bits[] {
  return given ?? (machine.states.length === 1 ? [''] : binaryCodes(machine));
}

export function machineLogic(machine: Machine, codes: readonly Bits[], options: LogicOptions): MachineLogic {
  const flipFlop = named(FLIP_FLOPS, FLIP_FLOP.valueIn(options.parameters), 'flip-flop');
  const bits = range(codes[0].length).reverse();
  const plain = nextStateAndOutputs(machine, codes, options);
  const pins = plain.slice(0, bits.length).flatMap((next, bit) => {
    if (flipFlop.name === 'd') return [next];
    return withDominance(excitationOf(flipFlop, next, machine.inputCount + bit), flipFlop, options, plain.length);
  });
  const ports = [...inputLabels(machine), ...outputLabels(machine)];
  const bitNames = bits.map((bit) => `q${bit}`);
  const pinNames = bits.flatMap((bit) => flipFlop.pins.map((pin) => pin + bit));
  return {
    flipFlop,
    variables: [...inputLabels(machine), ...apartFrom(ports, bitNames)],
    functions: [...pins, ...plain.slice(bits.length)],
    names: [...apartFrom(ports, pinNames), ...outputLabels(machine)],
  };
}

/** Names of our own, all given the same ending if the user has one of them. */
export function apartFrom(taken: readonly string[], names: readonly string[]): readonly string[] {
  const known = new Set(taken);
  let apart = names;
  while (apart.some((name) => known.has(name))) apart = apart.map((name) => `${name}_`);
  return apart;
}

function nextStateAndOutputs(
  machine: Machine,
  codes: readonly Bits[],
  { safe, parameters }: LogicOptions,
): SwitchingFunction[] {
  const terms = stateTerms(DECODE.valueIn(parameters) ?? (safe ? 'free' : undefined), machine, codes);
  if (terms && safe) {
    throw new InputError('--safe and the parameter decode both say where spare codes lead; give one of them');
  }
  const logic = encodedFunction(machine, codes);
  if (logic.rows.length > MOST_ROWS) {
    throw new InputError(
      `this method takes tables of ${MOST_ROWS} rows at most, not ${logic.rows.length}; use --arch logic`,
    );
  }
  if (!terms && !safe) return functionsOf(logic);
  const spare = (): Cube[] =>
    outside(codes, [fullCube(codes[0].length)]).map((code) => fullCube(machine.inputCount) + code);
  if (!terms) {
    const output = codes[machine.reset] + fullCube(machine.outputCount);
    return functionsOf({ ...logic, rows: [...logic.rows, ...spare().map((input) => ({ input, output }))] });
  }
  const termOf = new Map(codes.map((code, state) => [code, terms[state]]));
  return functionsOf(logic).map(({ width, on: exactly, off }) => {
    const on = exactly.map((cube) => cube.slice(0, machine.inputCount) + termOf.get(cube.slice(machine.inputCount)));
    // The zeros can be too many to list, and the form with a term for each arc never asks for them.
    let zeros: Cube[] | undefined;
    return {
      width,
      on,
      get off() {
        zeros ??= [...off, ...outside(on, spare())];
        return zeros;
      },
    };
  });
}

/** Settles the dominant pin first. Where that is 1, the other pin is free. */
function withDominance(
  pins: SwitchingFunction[],
  { dominant }: FlipFlop,
  limits: FormLimits,
  count: number,
): SwitchingFunction[] {
  if (dominant === undefined) return pins;
  const { terms } = minimalSum(pins[dominant], budgetShare(limits, count));
  return pins.map(({ width, on, off }, pin) =>
    pin === dominant ? { width, on: terms, off } : { width, on: outside(terms, on), off: outside(terms, off) },
  );
}

function outside(removed: readonly Cube[], cubes: readonly Cube[]): Cube[] {
  const left: Cube[] = [];
  for (const cube of cubes) {
    for (const piece of uncovered(removed, cube)) {
      left.push(piece);
      if (left.length <= MOST_COMPLEMENT_CUBES) continue;
      const advice = 'try shorter codes, or form=arcs with D flip-flops';
      throw new InputError(`a function has more than ${MOST_COMPLEMENT_CUBES} cubes of zeros; ${advice}`);
    }
  }
  return left;
}
