// A BLIF netlist without latches, as a table.
import { sum } from '../../engine/base/collections.js';
import type { Decision, DecisionDiagram } from '../../engine/logic/graphs/decision-diagram.js';
import { rowsOfFunctions } from '../../engine/logic/rows/from-functions.js';
import { anyOf, inCube } from '../../engine/model/circuit/algebra.js';
import type { SourceReading } from '../../engine/model/flowchart.js';
import { literalCount } from '../../engine/model/machine/cube.js';
import { isError, type Problem } from '../../engine/model/machine/problem.js';
import { firstByKey } from '../common/maps.js';
import { FEW_NAMES, problem, quoted, quotedList, START_OF_FILE } from '../common/problems.js';
import type { CheckOptions } from '../kiss/checks/index.js';
import { spanOf, type Statement, type Word } from '../kiss/reading/model.js';
import { blifModelOf, type Gate, type Network } from './blif-network.js';
import { excessOfPorts, readLogic, tooLargeForTable, type Logic } from './reading.js';

export function readBlif(text: string, name: string, options: CheckOptions): SourceReading {
  return readLogic(text, name, options, logicOf);
}

function logicOf(statements: readonly Statement[], problems: Problem[]): Logic | undefined {
  const { main, dontCares } = blifModelOf(statements, problems);
  if (problems.some(isError)) return undefined;
  if (main.outputs.length === 0) {
    problems.push(problem('no-table', START_OF_FILE, 'this BLIF file has no .outputs, and no state table'));
    return undefined;
  }
  const [inputNames, outputNames] = [main.inputs, main.outputs].map((words) => words.map(({ text }) => text));
  const ports = { inputCount: inputNames.length, outputCount: outputNames.length, inputNames, outputNames };
  const head = spanOf(main.outputs[0]);
  problems.push(...excessOfPorts(ports, head));
  checkDistinct(main.outputs, 'is listed as an output twice', problems);
  const gates = gatesInOrder(main, problems);
  const exceptions = exceptionsOf(main, dontCares, problems);
  const exceptionGates = gatesInOrder(exceptions, problems);
  if (problems.some(isError)) return undefined;

  const mayBeFree = new Set(exceptions.outputs.map(({ text }) => text));
  const rows = rowsOfFunctions({
    weights: weightsOf(inputNames, outputNames, gates),
    size: sum(gates.flatMap(({ cubes }) => cubes.map(literalCount))),
    build(diagram, variables) {
      const inputs = new Map(inputNames.map((input, column) => [input, diagram.variable(variables[column])]));
      const [values, frees] = [gates, exceptionGates].map((list) => evaluated(diagram, list, inputs));
      return outputNames.map((output) => {
        const value = values.get(output)!;
        const free = mayBeFree.has(output) ? frees.get(output)! : diagram.zero;
        return { on: diagram.without(value, free), off: diagram.without(diagram.not(value), free) };
      });
    },
  });
  if (!rows) problems.push(tooLargeForTable(head));
  return rows && { ...ports, rows: rows.map((row) => ({ ...row, line: head.line })) };
}

/** The network of don't-cares has the model's inputs. It need not list its outputs. */
function exceptionsOf(main: Network, dontCares: Network | undefined, problems: Problem[]): Network {
  if (!dontCares) return { inputs: [], outputs: [], gates: [] };
  const known = new Set(main.outputs.map(({ text }) => text));
  for (const word of dontCares.outputs.filter(({ text }) => !known.has(text))) {
    problems.push(problem('undefined-name', spanOf(word), `the model has no output ${quoted(word.text)}`));
  }
  const driven = dontCares.gates.map(({ output }) => output).filter(({ text }) => known.has(text));
  return { ...dontCares, inputs: main.inputs, outputs: dontCares.outputs.length > 0 ? dontCares.outputs : driven };
}

function checkDistinct(words: readonly Word[], complaint: string, problems: Problem[]): void {
  const firsts = firstByKey(words, ({ text }) => text);
  for (const word of words) {
    const first = firsts.get(word.text)!;
    if (first === word) continue;
    const related = [{ span: spanOf(first), message: 'the other place' }];
    problems.push(problem('duplicate-definition', spanOf(word), `${quoted(word.text)} ${complaint}`, { related }));
  }
}

/** The gates that the outputs need, each after those that it reads. A chain may be too long for recursion. */
function gatesInOrder({ inputs, outputs, gates }: Network, problems: Problem[]): Gate[] {
  checkDistinct([...inputs, ...gates.map(({ output }) => output)], 'is defined twice', problems);
  const drivers = firstByKey(gates, ({ output }) => output.text);
  const done = new Set(inputs.map(({ text }) => text));
  const ordered: Gate[] = [];
  const path: { gate?: Gate; unvisited: Word[] }[] = [{ unvisited: outputs.toReversed() }];
  const entered = new Set<Gate>();
  while (path.length > 0) {
    const word = path[path.length - 1].unvisited.pop();
    if (!word) {
      const { gate } = path.pop()!;
      if (gate) ordered.push(gate);
      if (gate) done.add(gate.output.text);
      continue;
    }
    if (done.has(word.text)) continue;
    const gate = drivers.get(word.text);
    if (!gate) {
      problems.push(
        problem('undefined-name', spanOf(word), `${quoted(word.text)} is no input, and no .names gives it`),
      );
      done.add(word.text);
    } else if (entered.has(gate)) {
      const loop = path.slice(path.findIndex((step) => step.gate === gate)).map((step) => step.gate!.output.text);
      problems.push(problem('recursion', spanOf(word), `the logic has a loop through ${quotedList(loop, FEW_NAMES)}`));
      break;
    } else {
      entered.add(gate);
      path.push({ gate, unvisited: gate.inputs.toReversed() });
    }
  }
  return ordered;
}

/** Each output has the weight 1, and a gate shares its own among the literals of its cubes. */
function weightsOf(inputs: readonly string[], outputs: readonly string[], gates: readonly Gate[]): number[] {
  const weights = new Map(outputs.map((output) => [output, 1]));
  for (const gate of gates.toReversed()) {
    const literals = gate.cubes.flatMap((cube) => gate.inputs.filter((_, column) => cube[column] !== '-'));
    const share = (weights.get(gate.output.text) ?? 0) / literals.length;
    for (const { text } of literals) weights.set(text, (weights.get(text) ?? 0) + share);
  }
  return inputs.map((input) => weights.get(input) ?? 0);
}

function evaluated(
  diagram: DecisionDiagram,
  gates: readonly Gate[],
  inputs: ReadonlyMap<string, Decision>,
): Map<string, Decision> {
  const values = new Map(inputs);
  for (const gate of gates) {
    const operands = gate.inputs.map(({ text }) => values.get(text)!);
    const value = anyOf(
      diagram,
      gate.cubes.map((cube) => inCube(diagram, cube, operands)),
    );
    values.set(gate.output.text, gate.value === '0' ? diagram.not(value) : value);
  }
  return values;
}
