import type { Cube } from './cube.js';
import type { Machine } from './machine.js';
import { withSymbolCodesOf } from './symbols.js';

/** `other` with its columns in the order of `model`'s and its symbols coded alike, where both use the same names. */
export function alignedTo(model: Machine, other: Machine): Machine {
  const machine = withSymbolCodesOf(model, other);
  const inputOrder = reordering(model.inputNames, machine.inputNames);
  const outputOrder = reordering(model.outputNames, machine.outputNames);
  if (!inputOrder && !outputOrder) return machine;
  const inOrder = (cube: Cube, order: readonly number[] | undefined): Cube =>
    order?.map((column) => cube[column]).join('') ?? cube;
  return {
    ...machine,
    inputNames: inputOrder ? model.inputNames : machine.inputNames,
    outputNames: outputOrder ? model.outputNames : machine.outputNames,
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
