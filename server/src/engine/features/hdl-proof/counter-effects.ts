// One clock of a module whose counters are known only to lie within bounds.
import type { Budget } from '../../base/budget.js';
import type { Aig, AigEdge } from '../../logic/graphs/aig.js';
import type { Bounds } from '../../logic/timing/lockstep.js';
import { satisfyOrGiveUp, valuesOf } from '../../logic/verify/product.js';
import { allOf, inCube } from '../../model/circuit/algebra.js';
import { meet, toBits, type Bits, type Cube } from '../../model/machine/cube.js';
import { bitsAt, commandEdges, differs, isWithin, leastValue, type CounterWord } from './counter-words.js';
import type { CycleMaker } from './cycles.js';
import { apartFrom, substituted, type Settings } from './questions.js';

/** What is known of a module's registers. */
export interface Region {
  /** Those of the counters are 0 here. */
  readonly registers: Cube;
  /** None for a counter whose value is unknown. */
  readonly bounds: readonly (Bounds | undefined)[];
}

/** A number is loaded. */
export type Action = 'step' | 'hold' | 'unknown' | number;

/** What a clock does, alike for all values within the bounds. */
export type Effect =
  | { readonly kind: 'right'; readonly ways: readonly { input: Bits; registers: Cube; actions: Action[] }[] }
  /** `isCertain` says that the outputs are wrong whatever the unknowns are. */
  | { readonly kind: 'wrong'; readonly input: Bits; readonly actual: Bits; readonly isCertain: boolean }
  /** It is not alike: this counter first makes a difference at this value. */
  | { readonly kind: 'uneven'; readonly counter: number; readonly value: number };

export interface Counted {
  readonly words: readonly CounterWord[];
  readonly cycleFrom: CycleMaker;
  readonly budget: Budget;
}

export function effectOf({ words, cycleFrom, budget }: Counted, region: Region, input: Cube, expected: Cube): Effect {
  const { bounds } = region;
  const { cube, kept } = registersIn(words, region);
  const { aig, outputs, next } = cycleFrom(cube, input, kept);
  const variableOf = (register: number): AigEdge => aig.inputs[input.length + kept.indexOf(register)];
  const unknowns = aig.inputs.slice(input.length + kept.length);
  const edgesOf = ({ registers, isDown }: CounterWord, edgeAt: (register: number) => AigEdge): AigEdge[] =>
    registers.map((register) => (isDown ? aig.not(edgeAt(register)) : edgeAt(register)));
  const values = words.map(
    (word, at) => bounds[at] && edgesOf(word, (bit) => (cube[bit] === '-' ? variableOf(bit) : Number(cube[bit]))),
  );
  const inside = allOf(
    aig,
    values.flatMap((value, at) => (value ? [isWithin(aig, value, bounds[at]!)] : [])),
  );

  const { edges, depends } = apartFrom(aig, unknowns, next, budget, inside);
  const isCounted = new Set(words.flatMap(({ registers }) => registers));
  const isLost = words.map(({ registers }) => registers.some((register) => depends[register]));
  const control = edges.map((edge, at) => (depends[at] || isCounted.has(at) ? aig.zero : edge));
  const commands = words.map((word, at) =>
    isLost[at]
      ? []
      : commandEdges(
          aig,
          values[at],
          edgesOf(word, (bit) => edges[bit]),
        ),
  );
  const whole = [aig.not(inCube(aig, expected, outputs)), ...control, ...commands.flat()];

  const lowest = values.map((value = [], at) => settingTo(aig, value, bounds[at]?.[0] ?? 0));
  for (const [counter, settings] of lowest.entries()) {
    if (settings.size === 0) continue;
    const isUneven = aig.and(inside, differs(aig, whole, substituted(aig, settings, whole)));
    const value = leastValue(aig, isUneven, values[counter]!, budget);
    if (value !== undefined) return { kind: 'uneven', counter, value };
  }

  const atLowest = new Map(lowest.flatMap((settings) => [...settings]));
  const [isWrong, ...loaded] = substituted(aig, atLowest, whole);
  const wrong = satisfyOrGiveUp(aig, isWrong, budget);
  if (wrong !== undefined) {
    const isAlike = inCube(aig, wrong.slice(0, input.length), aig.inputs);
    const isCertain = satisfyOrGiveUp(aig, aig.and(isAlike, aig.not(isWrong)), budget) === undefined;
    const actual = aig.bitsUnder(wrong, substituted(aig, atLowest, outputs));
    return { kind: 'wrong', input: meet(input, wrong), actual, isCertain };
  }
  const ways = [...valuesOf(aig, loaded, budget)].map(([vector, bits]) => {
    let end = control.length;
    const actions = commands.map(({ length }) => actionOf(bits.slice(end, (end += length))));
    const registers = control.map((_, at) => (depends[at] && !isCounted.has(at) ? '-' : bits[at])).join('');
    return { input: meet(input, vector), registers, actions };
  });
  return { kind: 'right', ways };
}

/** The upper bits that both bounds share are constants, and the others are `kept` as variables. */
function registersIn(words: readonly CounterWord[], { registers, bounds }: Region): { cube: Cube; kept: number[] } {
  const bits = [...registers];
  const kept: number[] = [];
  for (const [at, word] of words.entries()) {
    const [least, most] = bounds[at]?.map((bound) => bitsAt(word, bound)) ?? [];
    for (const [place, register] of word.registers.entries()) {
      const isShared = bounds[at] && least.startsWith(most.slice(0, place + 1));
      bits[register] = isShared ? least[place] : '-';
      if (bounds[at] && !isShared) kept.push(register);
    }
  }
  return { cube: bits.join(''), kept };
}

/** `word` has constants, inputs and their complements. */
function settingTo(aig: Aig, word: readonly AigEdge[], value: number): Settings {
  const bits = toBits(value, word.length);
  return new Map(word.flatMap((edge, at) => (edge > aig.one ? [[edge & ~1, Number(bits[at]) ^ (edge & 1)]] : [])));
}

function actionOf(command: Bits): Action {
  if (command === '') return 'unknown';
  if (command[0] === '1') return 'step';
  return command[1] === '1' ? 'hold' : parseInt(command.slice(2), 2);
}
