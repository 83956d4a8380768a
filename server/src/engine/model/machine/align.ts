import type { Cube } from './cube.js';
import type { Machine } from './machine.js';
import { portsOf } from './timing.js';

/** `machine` with its columns in the order of `model`'s, where both use the same names. */
export function alignedTo(model: Machine, machine: Machine): Machine {
  const [wanted, given] = [portsOf(model), portsOf(machine)];
  const inputOrder = reordering(wanted.inputNames, given.inputNames);
  const outputOrder = reordering(wanted.outputNames, given.outputNames);
  if (!inputOrder && !outputOrder) return machine;
  // The columns of counters come after the ports, and stay there.
  const inOrder = (cube: Cube, order: readonly number[] = []): Cube =>
    order.map((column) => cube[column]).join('') + cube.slice(order.length);
  return {
    ...machine,
    inputNames: machine.inputNames?.map((_, column, names) => names[inputOrder?.[column] ?? column]),
    outputNames: machine.outputNames?.map((_, column, names) => names[outputOrder?.[column] ?? column]),
    rows: machine.rows.map((row) => ({
      ...row,
      input: inOrder(row.input, inputOrder),
      output: inOrder(row.output, outputOrder),
    })),
  };
}

function reordering(wanted: readonly string[] | undefined, given: readonly string[] | undefined): number[] | undefined {
  if (!wanted || wanted.length !== given?.length) return undefined;
  const order = wanted.map((name) => given.indexOf(name));
  const isPermutation = !order.includes(-1) && new Set(order).size === order.length;
  return isPermutation && order.some((column, place) => column !== place) ? order : undefined;
}
