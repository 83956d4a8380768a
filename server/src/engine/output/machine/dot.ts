// Graphviz. Nothing is abridged here, since the file is often read by other programs.
import { groupBy } from '../../base/collections.js';
import { ANY_STATE, type Machine, type Row } from '../../model/machine/machine.js';

/** One edge per pair of states, labelled with the cubes of its rows. */
export function writeDot(machine: Machine): string {
  const { states, codes, rows, inputNames, outputNames } = machine;
  const id = (state: number): string => `s${state}`;
  const legend = [inputNames && `inputs: ${inputNames.join(' ')}`, outputNames && `outputs: ${outputNames.join(' ')}`];
  const lines = [
    `graph [fontname=monospace, label=${quotedForDot(legend.filter((line) => line !== undefined))}];`,
    'node [shape=box, style=rounded, fontname=monospace];',
    'edge [fontname=monospace, fontsize=11];',
    'reset [shape=point];',
    ...states.map((name, state) => `${id(state)} [label=${quotedForDot(codes ? [name, codes[state]] : [name])}];`),
    `reset -> ${id(machine.reset)};`,
  ];
  if (rows.some((row) => row.from === ANY_STATE)) lines.push('any [label="any state", style="rounded,dashed"];');
  if (rows.some((row) => row.to === ANY_STATE)) lines.push(`open [label="don't care", style="rounded,dashed"];`);
  const ends = ({ from, to }: Row): string =>
    `${from === ANY_STATE ? 'any' : id(from)} -> ${to === ANY_STATE ? 'open' : id(to)}`;
  for (const [edge, parallel] of groupBy(rows, ends)) {
    const label = parallel.map(({ input, output }) => [input, output && `/ ${output}`].filter(Boolean).join(' '));
    const dashed = parallel[0].from === ANY_STATE || parallel[0].to === ANY_STATE;
    lines.push(`${edge} [label=${quotedForDot(label)}${dashed ? ', style=dashed' : ''}];`);
  }
  return `digraph ${quotedForDot([machine.name])} {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
}

/** Graphviz reads backslash escapes and HTML entities in a label, and takes a long string only in pieces. */
export function quotedForDot(lines: readonly string[]): string {
  const escaped = lines.map((line) =>
    line
      .replace(/["\\]/g, '\\$&')
      .replaceAll('&', '&amp;')
      .replace(/\p{Cc}/gu, '\ufffd'),
  );
  const pieces = escaped.join('\\n').match(/(?:\\.|[^\\]){1,3000}/gu) ?? [''];
  return pieces.map((piece) => `"${piece}"`).join(' + ');
}
