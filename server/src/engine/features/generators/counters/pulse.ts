// After Rubanov, Korobkova and Lutsenko, "Synthesis method for a test sequence generator with tunable parameters, based
// on the presentation of logical function in a generalized form". Where the pulses start and how widths are coded
// decide the decoder's size.
import { minBy, range, sum } from '../../../base/collections.js';
import { InputError } from '../../../base/errors.js';
import { counted } from '../../../base/wording.js';
import { toBits, type Cube } from '../../../model/machine/cube.js';
import type { Machine } from '../../../model/machine/machine.js';
import { choiceParameter, numberParameter } from '../../../model/parameters.js';
import type { Part } from '../../../model/sheet.js';
import type { Minimal } from '../../../passes/equations/exact.js';
import { tidied } from '../fewest-states.js';
import type { Generated, Generator, Specification } from '../generator.js';
import {
  counterCircuit,
  counterFrame,
  leastDecoder,
  literalsOf,
  provedText,
  sumLines,
  type WantedValue,
  type Widths,
} from './decoder.js';

const BITS = numberParameter('bits', 'Counter bits', 'the width of the counter, so the period is 2^bits clocks', {
  least: 1,
  most: 7,
  fallback: 4,
});
const SETTING_BITS = numberParameter('setting-bits', 'Setting bits', 'r pins choose a pulse of 1 to 2^r clocks', {
  least: 1,
  most: 6,
  fallback: 3,
});
const DIRECTION = choiceParameter('direction', 'Direction', 'how the counter runs', { up: 'up', down: 'down' });
const ANCHOR = numberParameter(
  'anchor',
  'Starting state',
  'the state in which even widths start; by default the cheapest',
  {
    least: 0,
    most: 127,
    fallback: undefined,
  },
);
const VARIANT = numberParameter('variant', 'Order of the pins', 'which of the r! orders of the pins codes the width', {
  least: 1,
  most: 720,
  fallback: 1,
});

export const PULSE: Generator = {
  name: 'pulse',
  title: 'Test-pulse generator',
  description: 'one pulse a period, of a width that is set by input pins',
  parameters: [BITS, SETTING_BITS, DIRECTION, ANCHOR, VARIANT],
  generate,
};

interface Design {
  readonly anchor: number;
  readonly isHigh: WantedValue;
  readonly decoder: Minimal<Cube[]>;
}

function generate(specification: Specification): Generated {
  const { parameters } = specification;
  const widths = { bits: BITS.valueIn(parameters), settingBits: SETTING_BITS.valueIn(parameters) };
  const { bits, settingBits } = widths;
  const period = 2 ** bits;
  if (settingBits > bits) {
    throw new InputError(
      `pulses of up to ${2 ** settingBits} clocks do not fit a period of ${period}; raise bits or lower setting-bits`,
    );
  }
  const step = DIRECTION.valueIn(parameters) === 'up' ? 1 : -1;
  const codes = widthCodes(settingBits, VARIANT.valueIn(parameters));
  const clocksFrom = (start: number, state: number): number => (step * (state - start) + 2 * period) % period;

  const anchors = anchorsToTry(period, step, ANCHOR.valueIn(parameters));
  const designs = anchors.map((anchor): Design => {
    const isHigh: WantedValue = (state, setting) => {
      const width = codes.indexOf(setting) + 1;
      return clocksFrom(anchor + step * (width % 2), state) < width;
    };
    return { anchor, isHigh, decoder: leastDecoder(widths, isHigh, specification, anchors.length) };
  });
  const best = minBy(designs, ({ decoder: { terms } }) => literalsOf(terms) + terms.length);
  const isHighFromZero: WantedValue = (state, setting) => clocksFrom(0, state) <= setting;
  const plain = leastDecoder(widths, isHighFromZero, specification, anchors.length);

  const machine = tableOf(best.isHigh, codes, step, widths);
  const circuit = counterCircuit(machine, step > 0, (parts) => ({
    next: parts.counted,
    outputs: [parts.sumOf(best.decoder.terms)],
  }));
  const legend = [
    `One pulse in every ${period} clocks. Even widths start in state ${best.anchor}, and odd ones a clock later.`,
    `a for the widths 1, 2 and so on: ${codes.join(', ')}`,
  ];
  const order = range(period).map((clock) => (step * clock + period) % period);
  const examples = codes.map((code) => range(2 * period).map(() => toBits(code, settingBits)));
  return { machine, legend, report: reportOn(best, designs, plain, codes, order, widths), circuit, examples };
}

function tableOf(isHigh: WantedValue, codes: readonly number[], step: number, widths: Widths): Machine {
  const period = 2 ** widths.bits;
  const rows = range(period).flatMap((from) =>
    codes.map((code) => ({
      input: toBits(code, widths.settingBits),
      from,
      to: (from + step + period) % period,
      output: isHigh(from, code) ? '1' : '0',
    })),
  );
  return tidied({ ...counterFrame('pulse_generator', widths), outputCount: 1, outputNames: ['pulse'], rows });
}

/**
 * The one that starts just before the counter wraps comes first: it wins ties, as it shares the carry and needs no
 * inverter.
 */
function anchorsToTry(period: number, step: number, asked: number | undefined): number[] {
  const anchors = range(period / 2).map((pair) => (step > 0 ? period - 2 - 2 * pair : 1 + 2 * pair));
  if (asked === undefined) return anchors;
  if (!anchors.includes(asked)) {
    throw new InputError(`the anchor must be an ${step > 0 ? 'even' : 'odd'} state below ${period}, not ${asked}`);
  }
  return [asked];
}

/**
 * The setting of each width from 1 on. A pin carries one bit of the width less 1: the lowest plainly, the others
 * inverted.
 */
function widthCodes(settingBits: number, variant: number): number[] {
  const variants = permutationsOf(range(settingBits));
  if (variant > variants.length) {
    throw new InputError(
      `${counted(settingBits, 'setting bit')} give ${counted(variants.length, 'variant')}, not ${variant}`,
    );
  }
  const pins = variants[variant - 1];
  const levelOf = (value: number, bit: number): number => ((value >> bit) & 1) ^ (bit === 0 ? 0 : 1);
  return range(2 ** settingBits).map((value) => sum(pins.map((pin, bit) => levelOf(value, bit) << pin)));
}

function permutationsOf(pins: readonly number[]): number[][] {
  if (pins.length === 0) return [[]];
  return pins.flatMap((pin) => permutationsOf(pins.filter((other) => other !== pin)).map((rest) => [pin, ...rest]));
}

function reportOn(
  best: Design,
  designs: readonly Design[],
  plain: Minimal<Cube[]>,
  codes: readonly number[],
  order: readonly number[],
  widths: Widths,
): Part[] {
  const cost = (name: string, { terms, optimal }: Minimal<Cube[]>): string[] => [
    name,
    String(terms.length),
    String(literalsOf(terms)),
    provedText(optimal),
  ];
  const anchors = designs
    .toSorted((a, b) => a.anchor - b.anchor)
    .map(({ anchor, decoder }) => cost(String(anchor), decoder));
  const waves = codes.map((code, index) => {
    const wave = order.map((state) => (best.isHigh(state, code) ? '#' : '_')).join('');
    return [String(index + 1), toBits(code, widths.settingBits), wave + wave];
  });
  return [
    { kind: 'table', caption: 'Two periods from reset', columns: ['Width', 'a', 'Pulse'], rows: waves },
    {
      kind: 'lines',
      caption: `The decoder for anchor ${best.anchor}`,
      lines: sumLines('pulse', best.decoder.terms, widths),
    },
    {
      kind: 'table',
      caption: 'The decoder for each anchor',
      columns: ['Anchor', 'Terms', 'Literals', 'Proved least'],
      rows: [...anchors, cost('none: all from state 0, a = width - 1', plain)],
    },
  ];
}
