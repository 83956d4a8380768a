// Barkalov, Titarenko and Babakov, "Synthesis of the Finite State Machine with Datapath of Transitions According to the
// Operational Table of Transitions".
import { minBy, range } from '../../base/collections.js';
import type { SearchContext } from '../../base/context.js';
import type { Architecture, BuildRequest, Built } from '../../model/architecture.js';
import { assemble } from '../../model/circuit/assemble.js';
import type { PartialFunction } from '../../model/circuit/cover.js';
import { fullCube, toBits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import { rankOf } from '../../passes/building/best-codes.js';
import { finish, logicPart, lutTargetOf } from '../../passes/building/parts.js';
import { careSetOf, patternsOf } from '../../passes/lut/patterns.js';
import { OperatorCells } from './operator-cells.js';
import { choiceFor, describePlan, PLAN_PARAMETERS, planDatapath, type DatapathPlan } from './plan.js';

export const DATAPATH: Architecture = {
  name: 'datapath',
  description: 'a few operators, such as +1 or a mask, compute the next state',
  group: 'luts',
  parameters: PLAN_PARAMETERS,
  build: buildDatapath,
};

async function buildDatapath(request: BuildRequest, context: SearchContext): Promise<Built> {
  const { machine, options } = request;
  const target = lutTargetOf(request);
  context.report({ message: 'Fitting operators to the transitions' });
  const plan = planDatapath(machine, request.codes, options, context.stopRequested);
  const { codes, operators, selects } = plan;
  const control = await logicPart(controlOf(machine, plan, options.safe), request, context);
  const circuit = assemble(machine, codes, ({ state, inputs, newNets }) => {
    const { cells, outputs } = control([...state, ...inputs], newNets);
    const selectBits = selects[0].length;
    const firstOutput = outputs.length - machine.outputCount;
    const datapath = new OperatorCells(newNets);
    const fromLogic = outputs.slice(selectBits, firstOutput);
    const results = [...operators.map((operator) => datapath.resultOf(operator, state)), fromLogic];
    // A spare select code goes to the last input.
    const choices = range(2 ** selectBits).map((value) => selects.indexOf(toBits(value, selectBits)));
    const words = choices.map((choice) => results[choice < 0 ? selects.length - 1 : choice]);
    const next = datapath.picked(outputs.slice(0, selectBits), words);
    return { cells: [...cells, ...datapath.cells], next, outputs: outputs.slice(firstOutput) };
  });
  // A short sum with a constant takes fewer LUTs inside the multiplexer's than on a carry chain.
  const builds = [...new Set([false, target.hasCarryChain])].map((hasCarryChain) =>
    finish(circuit, { ...request, target: { ...target, hasCarryChain } }),
  );
  return { ...minBy(builds, ({ costs }) => rankOf(costs, options)), notes: describePlan(machine, plan) };
}

/** From the state and the inputs to the select bits, the next code where no operator gives it, and the outputs. */
function controlOf(machine: Machine, plan: DatapathPlan, safe: boolean): PartialFunction {
  const { codes, operators, selects } = plan;
  const width = codes[0].length;
  const logicBits = selects.length > operators.length ? width : 0;
  const legal = new Set(codes);
  const rows = patternsOf(careSetOf(machine, safe), codes).map(({ sources, sinks }) => {
    const from = sources.slice(0, width);
    const to = sinks.slice(0, width);
    const output = sinks.slice(width);
    if (!legal.has(to)) return { input: sources, output: fullCube(selects[0].length + logicBits) + output };
    const choice = legal.has(from) ? choiceFor(plan, from, to) : operators.length;
    return {
      input: sources,
      output: selects[choice] + (choice === operators.length ? to : fullCube(logicBits)) + output,
    };
  });
  return {
    inputCount: width + machine.inputCount,
    outputCount: selects[0].length + logicBits + machine.outputCount,
    rows,
  };
}
