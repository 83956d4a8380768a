// After Korobkov, Korobkova and Rubanov, "Synthesis of cyclic finite-state automatons with programmable cycle length
// based on representing functions in generalized form". A counter never passes its end, so shorter settings are
// don't-cares in each state.
import { range } from '../../../base/collections.js';
import { InputError } from '../../../base/errors.js';
import type { Circuit, GateOperation, Net } from '../../../model/circuit/circuit.js';
import { contains, toBits, type Cube } from '../../../model/machine/cube.js';
import type { Machine, Row } from '../../../model/machine/machine.js';
import { choiceParameter, numberParameter, textParameter } from '../../../model/parameters.js';
import type { Part } from '../../../model/sheet.js';
import type { Minimal } from '../../../passes/equations/exact.js';
import { tidied } from '../fewest-states.js';
import type { Generated, Generator, Specification } from '../generator.js';
import {
  counterCircuit,
  counterFrame,
  downFrom,
  leastDecoder,
  literalsOf,
  provedText,
  sumLines,
  termText,
} from './decoder.js';

const CODINGS = ['inverted', 'last-state', 'length'] as const;
const OWN_CODING = 'settings';

const BITS = numberParameter('bits', 'Counter bits', 'the width of the counter and of the setting', {
  least: 1,
  most: 7,
  fallback: 4,
});
const CODING = choiceParameter('coding', 'Setting for L clocks', 'the setting that gives a period of L clocks', {
  inverted: '2^bits - L',
  'last-state': 'L - 1',
  length: 'L, with 0 for the longest',
});
const SETTINGS = textParameter(
  OWN_CODING,
  'Own settings',
  'a coding of your own: the settings for the periods 1, 2, 3 and so on',
  '5,0,3,...',
  '5,0,3',
);
const FORM = choiceParameter(
  'form',
  'Reset logic',
  'the form of the reset; only the first two codings can be factored',
  { sum: 'least sum of products', factored: 'one AND of ORs' },
);

export const CYCLE_COUNTER: Generator = {
  name: 'cycle-counter',
  title: 'Cycle counter',
  description: 'a counter whose period is set by input pins',
  parameters: [BITS, CODING, SETTINGS, FORM],
  generate,
};

interface Coding {
  readonly name: string;
  /** The setting that ends the cycle in each state. */
  readonly settings: readonly number[];
  readonly reset: Minimal<Cube[]>;
}

function generate(specification: Specification): Generated {
  const { parameters } = specification;
  const bits = BITS.valueIn(parameters);
  const own = SETTINGS.valueIn(parameters);
  const tables: [string, number[]][] = CODINGS.map((name) => [
    name,
    range(2 ** bits).map((end) => settingOf(name, end, 2 ** bits)),
  ]);
  if (own !== undefined) tables.push([OWN_CODING, ownSettings(own, bits)]);
  const codings = tables.map(([name, settings]) => ({
    name,
    settings,
    reset: leastReset(settings, bits, specification),
  }));
  const chosen = codings[own === undefined ? CODINGS.indexOf(CODING.valueIn(parameters)) : CODINGS.length];
  const isFactored = FORM.valueIn(parameters) === 'factored';
  if (isFactored && chosen.name !== 'inverted' && chosen.name !== 'last-state') {
    throw new InputError('only the codings inverted and last-state factor');
  }

  const machine = tableOf(chosen.settings, bits);
  const legend = [
    'count runs from 0 to L - 1 and starts again, and last is 1 in its final clock. ' +
      'The setting a must hold still within a cycle.',
    `a for L = 1, 2 and so on: ${chosen.settings.join(', ')}`,
  ];
  const examples = chosen.settings.map((setting, end) => range(2 * (end + 1)).map(() => toBits(setting, bits)));
  return {
    machine,
    legend,
    report: reportOn(chosen, codings, bits, isFactored),
    circuit: circuitOf(machine, chosen, isFactored),
    examples,
  };
}

function settingOf(coding: (typeof CODINGS)[number], end: number, count: number): number {
  if (coding === 'inverted') return count - 1 - end;
  return coding === 'last-state' ? end : (end + 1) % count;
}

function ownSettings(text: string, bits: number): number[] {
  const words = text.split(',').map((word) => word.trim());
  words.forEach((word, index) => {
    if (!/^\d+$/.test(word) || Number(word) >= 2 ** bits) {
      throw new InputError(`setting ${index + 1} is '${word}', but must be a number below ${2 ** bits}`);
    }
    if (words.map(Number).indexOf(Number(word)) < index) {
      throw new InputError(`the setting ${word} stands for two periods`);
    }
  });
  return words.map(Number);
}

/** The last state of all needs no reset, since the counter wraps there. */
function leastReset(settings: readonly number[], bits: number, specification: Specification): Minimal<Cube[]> {
  const demand = (state: number, setting: number): boolean | undefined => {
    const end = settings.indexOf(setting);
    return end < state || state === 2 ** bits - 1 ? undefined : end === state;
  };
  return leastDecoder({ bits, settingBits: bits }, demand, specification, CODINGS.length);
}

function tableOf(settings: readonly number[], bits: number): Machine {
  const rows = settings.flatMap((setting, end) =>
    range(end + 1).map((from): Row => ({
      input: toBits(setting, bits),
      from,
      to: from === end ? 0 : from + 1,
      output: toBits(from, bits) + (from === end ? '1' : '0'),
    })),
  );
  const frame = counterFrame('cycle_counter', { bits, settingBits: bits });
  const used = <Value>(values: readonly Value[] = []): Value[] => values.slice(0, settings.length);
  const outputNames = [...downFrom(bits, (bit) => `count[${bit}]`), 'last'];
  return tidied({
    ...frame,
    states: used(frame.states),
    codes: used(frame.codes),
    outputCount: bits + 1,
    outputNames,
    rows,
  });
}

function circuitOf(machine: Machine, { name, reset }: Coding, isFactored: boolean): Circuit {
  return counterCircuit(machine, true, ({ state, settings, counted, add, sumOf }) => {
    const gate = (operation: GateOperation, ...inputs: Net[]): Net =>
      add((output) => ({ kind: 'gate', operation, inputs, outputs: [output] }));
    const pin = (bit: number): Net => (name === 'inverted' ? settings[bit] : gate('not', settings[bit]));
    const clear = isFactored ? gate('and', ...state.map((q, bit) => gate('or', pin(bit), q))) : sumOf(reset.terms);
    const last = isFactored ? clear : gate('or', clear, gate('and', ...state));
    const running = gate('not', clear);
    return { next: counted.map((bit) => gate('and', bit, running)), outputs: [...state, last] };
  });
}

function reportOn(chosen: Coding, codings: readonly Coding[], bits: number, isFactored: boolean): Part[] {
  const factors = downFrom(bits, (bit) => `(${chosen.name === 'inverted' ? '' : '!'}a${bit} | Q${bit})`);
  const lines = isFactored
    ? [`R = ${factors.join(' & ')}`]
    : sumLines('R', chosen.reset.terms, { bits, settingBits: bits });
  return [
    costTable(codings, bits),
    { kind: 'lines', caption: `R for the coding ${chosen.name}`, lines },
    resetMap(chosen, bits),
  ];
}

function costTable(codings: readonly Coding[], bits: number): Part {
  const rows = codings.map(({ name, reset: { terms, optimal } }) => {
    const inverters = range(2 * bits).filter((column) => terms.some((term) => term[column] === '0')).length;
    return [name, String(terms.length), String(literalsOf(terms)), String(inverters), provedText(optimal)];
  });
  const columns = ['Coding', 'Terms', 'Literals', 'Inverters', 'Proved least'];
  return { kind: 'table', caption: 'The reset R under each coding', columns, rows };
}

function resetMap({ settings, reset }: Coding, bits: number): Part {
  const rows = settings.map((setting, end) => {
    const pins = toBits(setting, bits);
    const state = toBits(end, bits);
    const term = reset.terms.find((cube) => contains(cube, pins + state));
    const text = term === undefined ? 'the counter wraps' : termText(term, { bits, settingBits: bits });
    return [String(end + 1), pins, state, String(end), String(settings.length - 1 - end), text];
  });
  const columns = ['Period', 'a', 'Q', 'Free settings', 'Forbidden', 'Term'];
  return { kind: 'table', caption: 'The map: each state resets on one setting', columns, rows };
}
