import { range } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import { choicesOf, codeDistance, flipped } from '../../logic/verify/flips.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import { describeFigures } from '../../model/figures.js';
import type { Bits } from '../../model/machine/cube.js';
import { rowsByState, type Machine } from '../../model/machine/machine.js';
import { numberParameter } from '../../model/parameters.js';
import { paragraph, type Part } from '../../model/sheet.js';
import type { View } from '../../model/view.js';
import { synthesize } from '../../pipeline/synthesis/synthesize.js';
import { outcomeOf, OUTCOMES, type UpsetOutcome } from './outcomes.js';

const FLIPS = numberParameter('flips', 'Flipped bits', 'the most bits that flip at once', {
  least: 1,
  most: 8,
  fallback: 1,
});

const MOST_UPSETS = 20_000;

const LEGEND = [
  'corrected: outputs and next state are those of the table, under every input.',
  'reset: every input leads to the reset state.',
  'another state: the flipped code is legal, so no hardware can tell.',
  'astray: none of these.',
].join(' ');

/** By the number of flipped bits less one, then by state, then by the choice of bits. */
type Outcomes = readonly (readonly (readonly UpsetOutcome[])[])[];

export const UPSETS_VIEW: View = {
  name: 'upsets',
  title: 'Upsets',
  description: 'what the synthesised design does when a state bit flips',
  group: 'faults',
  parameters: [FLIPS],
  async render(source, options, context) {
    const parameters = Object.fromEntries(
      Object.entries(options.parameters ?? {}).filter(([name]) => name !== FLIPS.name),
    );
    const designOptions = { ...options, parameters, registeredOutputs: false };
    const { machine, circuit, figures } = await synthesize(source, designOptions, context);
    if (circuit.registers.some(({ role }) => role !== 'state')) {
      throw new InputError(
        `the architecture ${options.arch} has registers beside the state's, so a code alone does not say what it does`,
      );
    }
    const codes = circuit.states.map(({ code }) => code);
    const outcomes = allOutcomes(machine, circuit, FLIPS.valueIn(options.parameters), context.stopRequested);
    return {
      title: `Upsets of ${source.name}`,
      parts: [
        paragraph(`The design of the architecture ${options.arch}: ${describeFigures(figures)}.`),
        paragraph(`Any two codes differ in at least ${counted(codeDistance(codes), 'bit')}.`),
        totalsTable(outcomes, circuit.outputs.length > machine.outputCount),
        singleFlipTable(machine, codes, outcomes),
        paragraph(LEGEND),
      ],
    };
  },
};

function allOutcomes(machine: Machine, circuit: Circuit, mostFlips: number, stopRequested: () => boolean): Outcomes {
  const places = range(circuit.states[0].code.length);
  const choices = range(Math.min(mostFlips, places.length)).map((count) => choicesOf(places, count + 1));
  const total = choices.flat().length * circuit.states.length;
  if (total > MOST_UPSETS) throw new InputError(`that makes ${total} upsets, and at most ${MOST_UPSETS} are tried`);
  const rowsOf = rowsByState(machine);
  return choices.map((ways) =>
    circuit.states.map(({ code }, state) => {
      if (stopRequested()) throw new InputError('stopped before every upset was tried');
      return ways.map((way) => outcomeOf(machine, circuit, rowsOf[state], flipped(code, way)));
    }),
  );
}

function totalsTable(outcomes: Outcomes, hasAlarm: boolean): Part {
  const rows = outcomes.map((byState, index) => {
    const all = byState.flat();
    const counts = OUTCOMES.map((wanted) => all.filter(({ kind }) => kind === wanted).length);
    if (hasAlarm) counts.push(all.filter(({ raisesAlarm }) => raisesAlarm).length);
    return [index + 1, all.length, ...counts].map(String);
  });
  const columns = ['flipped bits', 'upsets', ...OUTCOMES, ...(hasAlarm ? ['alarm'] : [])];
  return { kind: 'table', caption: 'All upsets', columns, rows };
}

function singleFlipTable({ states }: Machine, codes: readonly Bits[], outcomes: Outcomes): Part {
  const kindsAt = (state: number): string[] => (outcomes[0]?.[state] ?? []).map(({ kind }) => kind);
  const rows = states.map((name, state) => [name, codes[state], ...kindsAt(state)]);
  const bits = range(codes[0].length).map((bit) => `q${bit}`);
  return { kind: 'table', caption: 'One flipped bit', columns: ['state', 'code', ...bits.toReversed()], rows };
}
