// A machine whose states hold decision diagrams in place of rows. Charts and tables meet in this form.
import { busiestColumn, fullCube, lowestVector, withColumn, type Cube } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type StateId } from '../../model/machine/machine.js';
import { mooreOutputsOf } from '../../model/machine/moore.js';
import type { Span } from '../../model/machine/problem.js';
import { responsesByState, type Response } from '../../model/machine/response.js';
import { Decisions, type Decision } from './decisions.js';

export interface ControllerStep {
  readonly to: StateId;
  readonly output: Cube;
  readonly line?: number;
}

export interface ControlState {
  readonly decision: Decision;
  /** In a Moore machine, where it takes the place of the steps' outputs. */
  readonly output?: Cube;
  readonly span?: Span;
}

export interface Controller {
  readonly frame: Omit<Machine, 'rows'>;
  readonly states: readonly ControlState[];
  readonly stepOf: (outcome: number) => ControllerStep;
  /** The source line of a test's origin. */
  readonly lineOf?: (origin: number) => number | undefined;
}

/** A controller that covers a table. Inputs that no row mentions go the way that saves a test. */
export function controllerOf(machine: Machine, { openOutputs }: { readonly openOutputs: 'keep' | 'zero' }): Controller {
  const decisions = new Decisions();
  const mooreOutputs = mooreOutputsOf(machine);
  const settled = (output: Cube): Cube => (openOutputs === 'zero' ? lowestVector(output) : output);
  const steps: ControllerStep[] = [];
  const outcomes = new Map<string, number>();
  const leafOf = (response?: Response): Decision => {
    const to = response?.to ?? ANY_STATE;
    const output = settled((!mooreOutputs && response?.output) || fullCube(machine.outputCount));
    const key = `${to} ${output}`;
    if (!outcomes.has(key)) outcomes.set(key, steps.push({ to, output, line: response?.rows[0].line }) - 1);
    return decisions.leaf(outcomes.get(key)!);
  };
  const decide = (responses: readonly Response[], within: Cube, results: Map<string, Decision>): Decision => {
    if (responses.every((response) => leafOf(response) === leafOf(responses[0]))) return leafOf(responses.at(0));
    return decisions.once(results, within, () => {
      const column = columnToTest(
        responses.map(({ input }) => input),
        within,
      );
      const [ifOne, ifZero] = ['1', '0'].map((value) => {
        const inside = responses.filter(({ input }) => input[column] === value || input[column] === '-');
        return decide(inside, withColumn(within, column, value), results);
      });
      return decisions.test(column, ifOne, ifZero);
    });
  };
  const states = responsesByState(machine).map((responses, state) => ({
    decision: decide(responses, fullCube(machine.inputCount), new Map()),
    output: mooreOutputs && settled(mooreOutputs[state]),
  }));
  const { rows, ...frame } = machine;
  return { frame, states, stepOf: (outcome) => steps[outcome] };
}

/**
 * Of the columns that part the cubes, the one that most of them test. Among equals it is the one that changes least from
 * cube to cube, which finds the order of tests again in rows that came from a chart.
 */
function columnToTest(cubes: readonly Cube[], within: Cube): number {
  let [best, bestScore] = [busiestColumn(cubes, within), 0];
  for (let column = 0; column < within.length; column++) {
    const values = within[column] === '-' ? cubes.map((cube) => cube[column]).filter((value) => value !== '-') : [];
    const changes = values.filter((value, index) => index > 0 && value !== values[index - 1]).length;
    const score = changes === 0 ? 0 : values.length + 1 / (1 + changes);
    if (score > bestScore) [best, bestScore] = [column, score];
  }
  return best;
}
