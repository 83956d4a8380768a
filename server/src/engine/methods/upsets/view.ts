import { range } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import { choicesOf, codeDistance, flipped } from '../../logic/verify/flips.js';
import { describeFigures } from '../../model/figures.js';
import { rowsByState } from '../../model/machine/machine.js';
import { numberParameter } from '../../model/parameters.js';
import { paragraph } from '../../model/sheet.js';
import type { View } from '../../model/view.js';
import { synthesize } from '../../pipeline/synthesis/synthesize.js';
import { outcomeOf, OUTCOMES } from './outcomes.js';

const FLIPS = numberParameter('flips', 'the most bits that flip at once', { least: 1, most: 8, fallback: 1 });

const MOST_UPSETS = 20_000;

const LEGEND =
  'corrected: outputs and next state are those of the table, under every input. reset: every input leads to the reset state. ' +
  'another state: the flipped code is legal, so no hardware can tell. astray: none of these.';

export const UPSETS_VIEW: View = {
  name: 'upsets',
  title: 'Upsets',
  description: 'flips every state bit in every state of the design that synth builds with the same options',
  parameters: [FLIPS],
  async render(source, options, context) {
    const parameters = Object.fromEntries(
      Object.entries(options.parameters ?? {}).filter(([name]) => name !== FLIPS.name),
    );
    const { machine, circuit, figures } = await synthesize(
      source,
      { ...options, parameters, registeredOutputs: false },
      context,
    );
    if (circuit.registers.some(({ role }) => role !== 'state')) {
      throw new InputError(
        `the architecture ${options.arch} has registers beside the state's, so a code alone does not say what it does`,
      );
    }
    const codes = circuit.states.map(({ code }) => code);
    const places = range(codes[0].length);
    const choices = range(Math.min(FLIPS.valueIn(options.parameters), places.length)).map((count) =>
      choicesOf(places, count + 1),
    );
    const total = choices.flat().length * codes.length;
    if (total > MOST_UPSETS) throw new InputError(`that makes ${total} upsets, and at most ${MOST_UPSETS} are tried`);
    const rowsOf = rowsByState(machine);
    const outcomes = choices.map((ways) =>
      codes.map((code, state) => {
        if (context.stopRequested()) throw new InputError('stopped before every upset was tried');
        return ways.map((way) => outcomeOf(machine, circuit, rowsOf[state], flipped(code, way)));
      }),
    );
    const hasAlarm = circuit.outputs.length > machine.outputCount;
    const totals = outcomes
      .map((byState) => byState.flat())
      .map((all, index) =>
        [
          index + 1,
          all.length,
          ...OUTCOMES.map((wanted) => all.filter(({ kind }) => kind === wanted).length),
          ...(hasAlarm ? [all.filter(({ raisesAlarm }) => raisesAlarm).length] : []),
        ].map(String),
      );
    const single = machine.states.map((name, state) => [
      name,
      codes[state],
      ...(outcomes[0]?.[state] ?? []).map(({ kind }) => kind),
    ]);
    return {
      title: `Upsets of ${source.name}`,
      parts: [
        paragraph(`The design of the architecture ${options.arch}: ${describeFigures(figures)}.`),
        paragraph(`Any two codes differ in at least ${counted(codeDistance(codes), 'bit')}.`),
        {
          kind: 'table',
          caption: 'All upsets',
          columns: ['flipped bits', 'upsets', ...OUTCOMES, ...(hasAlarm ? ['alarm'] : [])],
          rows: totals,
        },
        {
          kind: 'table',
          caption: 'One flipped bit',
          columns: ['state', 'code', ...places.toReversed().map((bit) => `q${bit}`)],
          rows: single,
        },
        paragraph(LEGEND),
      ],
    };
  },
};
