// The transitions of a table, in the words in which they would be typed.
import { groupBy } from '../../../engine/base/collections.js';
import type { Cube } from '../../../engine/model/machine/cube.js';
import type { Machine, Row } from '../../../engine/model/machine/machine.js';
import { bitsOfPort, valueOfPort } from '../../../engine/model/machine/named-ports.js';
import { fieldsOn, symbolOf } from '../../../engine/model/machine/symbols.js';
import type { Arrow, TransitionText } from '../../common/protocol.js';
import { columnLabels, portsOf } from '../fixes/columns.js';
import type { Side } from '../reading/model.js';
import { restingOutput } from './row-plan.js';
import { bareColumnOn } from './symbols.js';
import { spelt } from './syntax.js';

/** The rows of an arrow, by their outputs. */
export function transitionsOf({ rows, states }: Machine, { from, to }: Arrow): Row[][] {
  const own = rows.filter((row) => (states[row.from] ?? '*') === from && (states[row.to] ?? '*') === to);
  return [...groupBy(own, ({ output }) => output).values()];
}

export function transitionTexts(machine: Machine, arrow: Arrow): TransitionText[] {
  return transitionsOf(machine, arrow).map((rows) => ({
    condition: rows.map(({ input }) => inputText(machine, input)).join(' || '),
    outputs: outputText(machine, rows[0].output),
  }));
}

function inputText(machine: Machine, input: Cube): string {
  const names = typedNames(machine, 'input');
  const factors = portsOf(machine, 'input').flatMap((port) => {
    const bits = bitsOfPort(port, input);
    const isNumber = machine.inputNames && port.width > 1 && !bits.includes('-');
    if (isNumber) return `${spelt(port.name)} == ${valueOfPort(port, input)}`;
    return [...bits].flatMap((bit, place) => (bit === '-' ? [] : (bit === '0' ? '!' : '') + names[port.start + place]));
  });
  return [...factors, ...symbolTexts(machine, 'input', input)].join(' && ') || 'always';
}

function outputText(machine: Machine, output: Cube): string {
  const names = typedNames(machine, 'output');
  const resting = restingOutput(machine);
  const binary = portsOf(machine, 'output').flatMap((port) => {
    const bits = bitsOfPort(port, output);
    if (bits === bitsOfPort(port, resting)) return [];
    if (machine.outputNames && port.width > 1) return `${spelt(port.name)}=${valueOfPort(port, output)}`;
    return [...bits].flatMap((bit, place) => {
      const column = port.start + place;
      return bit === resting[column] ? [] : bit === '1' ? names[column] : `${names[column]}=${bit}`;
    });
  });
  return [...binary, ...symbolTexts(machine, 'output', output)].join(', ');
}

function symbolTexts(machine: Machine, side: Side, cube: Cube): string[] {
  return fieldsOn(machine, side).flatMap(({ start, width, column }) => {
    const symbol = column && symbolOf(column, cube.slice(start, start + width));
    if (!column || symbol === undefined) return [];
    return bareColumnOn(machine, side)
      ? spelt(symbol)
      : spelt(column.name) + (side === 'input' ? ' == ' : '=') + spelt(symbol);
  });
}

/** Columns without names are x1 and x0, as in the diagram. */
function typedNames(machine: Machine, side: Side): string[] {
  return columnLabels(machine, side).map((name) =>
    machine[`${side}Names`] ? spelt(name) : name.replace(/[[\]]/g, ''),
  );
}
