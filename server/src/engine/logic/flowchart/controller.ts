// A machine whose states hold decision diagrams in place of rows. Charts and tables meet in this form.
import { Numbering } from '../../base/graph-search.js';
import {
  allowing,
  busiestColumn,
  fullCube,
  inputCubes,
  lowestVector,
  withColumn,
  type Cube,
} from '../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type StateId } from '../../model/machine/machine.js';
import { mooreOutputsOf } from '../../model/machine/moore.js';
import type { Span } from '../../model/machine/problem.js';
import { responsesByState, type Response } from '../../model/machine/response.js';
import { Decisions, type ChartDecision } from './decisions.js';

export interface ControllerStep {
  readonly to: StateId;
  readonly output: Cube;
  readonly line?: number;
  /** In a Mealy machine: the clock has no step of the chart, so its outputs may be held or repeated. */
  readonly waits?: boolean;
}

export interface ControlState {
  readonly decision: ChartDecision;
  /** In a Moore machine, where it takes the place of the steps' outputs. */
  readonly output?: Cube;
  /** The same as a step's `waits`, in a Moore machine. */
  readonly waits?: boolean;
  readonly span?: Span;
}

export interface Controller {
  readonly frame: Omit<Machine, 'rows'>;
  readonly states: readonly ControlState[];
  /** Further outputs, after those of the frame. They may depend on the outcome also in a Moore machine. */
  readonly commandsOf?: (from: StateId, outcome: number) => Cube;
  readonly stepOf: (outcome: number) => ControllerStep;
  /** The source line of a test's origin. */
  readonly lineOf?: (origin: number) => number | undefined;
}

/** A controller that covers a table. Inputs that no row mentions go the way that saves a test. */
export function controllerOf(machine: Machine, { openOutputs }: { readonly openOutputs: 'keep' | 'zero' }): Controller {
  const decisions = new Decisions();
  const mooreOutputs = stateOutputsOf(machine);
  const settled = (output: Cube): Cube => (openOutputs === 'zero' ? lowestVector(output) : output);
  const steps = new Numbering<ControllerStep>(({ to, output, waits }) => `${to} ${output} ${waits}`);
  const leafOf = (response?: Response): ChartDecision => {
    const to = response?.to ?? ANY_STATE;
    const mealyOutput = mooreOutputs ? undefined : response?.output;
    const output = settled(mealyOutput ?? fullCube(machine.outputCount));
    const waits = !mooreOutputs && isWaiting(response);
    return decisions.leaf(steps.numberOf({ to, output, line: response?.rows[0].line, waits }));
  };
  const decide = (responses: readonly Response[], within: Cube, results: Map<string, ChartDecision>): ChartDecision => {
    if (responses.every((response) => leafOf(response) === leafOf(responses[0]))) return leafOf(responses.at(0));
    return decisions.once(results, within, () => {
      const column = columnToTest(inputCubes(responses), within);
      const [ifOne, ifZero] = ['1', '0'].map((value) =>
        decide(allowing(responses, column, value), withColumn(within, column, value), results),
      );
      return decisions.test(column, ifOne, ifZero);
    });
  };
  const states = responsesByState(machine).map((responses, state) => ({
    decision: decide(responses, fullCube(machine.inputCount), new Map()),
    output: mooreOutputs && settled(mooreOutputs[state]),
    waits: mooreOutputs && isWaiting(responses.at(0)),
  }));
  const { rows, ...frame } = machine;
  return { frame, states, stepOf: (outcome) => steps.items[outcome] };
}

/** The output of each state of a Moore machine. In such a machine the state alone also tells whether it waits. */
export function stateOutputsOf(machine: Machine): Cube[] | undefined {
  const isMixed = rowsByState(machine).some((rows) => rows.some(({ waits }) => !waits !== !rows[0].waits));
  return isMixed ? undefined : mooreOutputsOf(machine);
}

export function isWaiting(response: Response | undefined): boolean {
  return response?.rows[0].waits === true;
}

/**
 * Of the columns that part the cubes, the one that most of them test. Among equals it is the one that changes least
 * from cube to cube, which finds the order of tests again in rows that came from a chart.
 */
function columnToTest(cubes: readonly Cube[], within: Cube): number {
  let best = busiestColumn(cubes, within);
  let bestScore = 0;
  for (let column = 0; column < within.length; column++) {
    if (within[column] !== '-') continue;
    const values = cubes.map((cube) => cube[column]).filter((value) => value !== '-');
    const changes = values.filter((value, index) => index > 0 && value !== values[index - 1]).length;
    const score = changes === 0 ? 0 : values.length + 1 / (1 + changes);
    if (score > bestScore) {
      best = column;
      bestScore = score;
    }
  }
  return best;
}
