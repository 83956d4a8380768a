// Writes a chart as the three files of Synthagate. Its names are x1, y1 and so on; the user's go into the .txt.
import type { Flowchart, Signal, Vertex } from '../../model/flowchart.js';

export interface NumberedFiles {
  readonly gsa: string;
  readonly mic: string;
  readonly txt: string;
}

/** The form has no marking of its own, and is read as Mealy. */
export function writeNumbered({ inputs, outputs, vertices }: Flowchart): NumberedFiles {
  const inputNumbers = numbersOf(inputs, 'x');
  const outputNumbers = numbersOf(outputs, 'y');
  const instructions = new Map([['', 'Y0']]);
  const labelOf = (vertex: Vertex): string => {
    if (vertex.kind === 'condition') return `x${inputNumbers[vertex.input]}`;
    if (vertex.kind !== 'operator') return vertex.kind === 'begin' ? 'Begin' : 'End';
    const operations = vertex.outputs
      .map((column) => outputNumbers[column])
      .sort((a, b) => a - b)
      .map((number) => `y${number}`)
      .join(' ');
    if (!instructions.has(operations)) instructions.set(operations, `Y${instructions.size}`);
    return instructions.get(operations)!;
  };
  const rows = vertices.map((vertex, id) =>
    numberedRow([id, labelOf(vertex), vertex.next[0] ?? 0, vertex.next[1] ?? 0].map(String)),
  );
  const listed = [...instructions];
  const text = (lines: readonly string[]): string => lines.map((line) => `${line.trimEnd()}\n`).join('');
  return {
    gsa: text([String(vertices.length - 1), ...rows]),
    mic: text(listed.map(([operations, name]) => `${name.padEnd(4)} ${operations}`)),
    txt: text([
      'Micro Instructions:',
      ...listed.slice(1).map(([operations, name]) => `${name} = ${operations}`),
      '',
      'Micro Operations:',
      ...meanings(outputs, 'y', outputNumbers),
      '',
      'Logical Conditions:',
      'File \t Draw',
      ...meanings(inputs, 'x', inputNumbers),
    ]),
  };
}

/** The number, label and two successors of a vertex, in columns. */
export function numberedRow([id, ...rest]: readonly string[]): string {
  return [id.padStart(3), ...rest.map((field) => field.padEnd(6))].join(' ').trimEnd();
}

/** Signals that are x1 to xL already, in any order, keep their numbers. */
function numbersOf(signals: readonly Signal[], letter: string): number[] {
  const own = signals.map(({ name }) => Number(new RegExp(`^${letter}([1-9]\\d*)$`).exec(name)?.[1]));
  return own.every((number) => number <= signals.length) ? own : signals.map((_, column) => column + 1);
}

function meanings(signals: readonly Signal[], letter: string, numbers: readonly number[]): string[] {
  return signals
    .map(({ name, meaning }, column) => ({
      number: numbers[column],
      text: name === letter + numbers[column] ? (meaning ?? name) : name,
    }))
    .sort((a, b) => a.number - b.number)
    .map(({ number, text }) => `${letter}${number}  : ${text.replace(/\s+/g, ' ')}`);
}
