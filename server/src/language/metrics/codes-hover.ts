import { counted } from '../../engine/base/wording.js';
import { ENCODINGS } from '../../engine/catalog/methods.js';
import { mostUsefulBits } from '../../engine/methods/pla-codes/code-length.js';
import { bitsFor } from '../../engine/model/machine/codes.js';
import type { Machine } from '../../engine/model/machine/machine.js';
import { portsOf } from '../../engine/model/machine/timing.js';
import type { CodeCosts } from '../../jobs/encode.js';
import { allSubjects, type CodeFigures, type MachineFigures } from './figures.js';
import { paragraphs, table } from './markdown.js';
import { rankedEncodings } from './ranking.js';
import { isMeasurable } from './size.js';

const COLUMNS = ['bits', 'terms', 'literals', 'area', 'luts', 'flips'] as const;

/** Markdown that sets the present codes beside the alternatives. What it lacks is measured for the next time. */
export function describeCodes(figures: MachineFigures): string {
  const { machine, lutSize, obstacle } = figures;
  if (!obstacle) figures.measure(allSubjects(machine));
  // On a large table it is slow to ask an encoding whether it suits.
  const shown = isMeasurable(machine) ? ENCODINGS : ENCODINGS.filter((encoding) => !encoding.suits);
  const entries = [
    ...(machine.codes ? [{ label: '**present codes**', ...figures.of(machine.codes) }] : []),
    ...rankedEncodings(figures, shown).map((ranked) => ({ label: ranked.encoding.name, ...ranked })),
  ];
  const rows = entries.map((entry) => [entry.label, ...COLUMNS.map((column) => cell(entry, column, entries))]);
  // The table is longer than a hover is high, so its legend comes first.
  const legend = legendFor(entries, obstacle);
  return paragraphs(
    `**State assignment**: ${legend}`,
    table(['Encoding', 'Bits', 'Terms', 'Literals', 'PLA area', `LUT${lutSize}`, 'Flips/clock'], rows),
    `For ${describeSize(machine)}, with no states merged. ${describeLengths(machine)}`,
    machine.timing && 'The LUTs include the counters. The terms are those of the control alone.',
    obstacle,
  );
}

function legendFor(entries: readonly CodeFigures[], obstacle: string | undefined): string {
  if (entries.some(({ isPending }) => isPending)) return '≈ is an estimate, … is being measured: hover again';
  return obstacle ? '≈ is an estimate' : 'measured at quick effort as a netlist, the fewest LUTs first';
}

export function describeSize(machine: Machine): string {
  const { states, rows, timing } = machine;
  const { inputCount, outputCount } = portsOf(machine);
  const counts = [
    [states.length, 'state'],
    ...(timing ? ([[timing.counters.length, 'counter']] as const) : []),
    [inputCount, 'input'],
    [outputCount, 'output'],
    [rows.length, 'row'],
  ] as const;
  return counts.map(([count, noun]) => counted(count, noun)).join(', ');
}

function cell(
  { exact, estimated, isPending }: CodeFigures,
  column: keyof CodeCosts,
  all: readonly CodeFigures[],
): string {
  const shown = (value: number): string => value.toFixed(column === 'flips' ? 2 : 0);
  const value = exact[column];
  if (value === undefined) {
    const estimate = estimated[column];
    if (estimate !== undefined) return `≈${shown(estimate)}`;
    return isPending ? '…' : '–';
  }
  const values = all.flatMap((other) => other.exact[column] ?? []);
  const isBest =
    column !== 'bits' && !all.some((other) => other.isPending) && shown(value) === shown(Math.min(...values));
  return isBest ? `**${shown(value)}**` : shown(value);
}

function describeLengths(machine: Machine): string {
  const least = bitsFor(machine.states.length);
  const most = mostUsefulBits(machine);
  const limit = most > least ? `more than ≈${most}` : 'more';
  return `Codes need ${counted(least, 'bit')}; ${limit} are unlikely to make a PLA smaller.`;
}
