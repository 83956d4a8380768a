import { Budget } from '../../base/budget.js';
import { range, sum } from '../../base/collections.js';
import type { Effort } from '../../base/context.js';
import { InputError } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import { numberParameter } from '../../model/parameters.js';
import { paragraph, type Part } from '../../model/sheet.js';
import type { View } from '../../model/view.js';
import { enumerateCodings } from './codes/enumerate.js';
import { spellAll } from './codes/operators.js';
import { algebraicProblem, CODE_BITS, OPERATORS } from './codes/parameters.js';
import { searchCoding } from './codes/search.js';

const MOST_UNCOVERED = numberParameter(
  'most-uncovered',
  'Most transitions left',
  'count only codings that leave at most so many transitions uncovered',
  {
    least: 0,
    most: 10_000,
    fallback: undefined,
  },
);

const STEPS: Record<Effort, number> = { quick: 1e7, normal: 2e8, max: 1e10 };
const MOST_STATES = 64;
const MOST_LISTED = 20;

export const CENSUS_VIEW: View = {
  name: 'census',
  title: 'Census of algebraic codes',
  description: 'how many state codings suit the operators of a datapath, and how well',
  group: 'luts',
  ignoresCodes: true,
  parameters: [OPERATORS, CODE_BITS, MOST_UNCOVERED],
  render(machine, options, { stopRequested }) {
    const { states } = machine;
    if (states.length > MOST_STATES) {
      throw new InputError(`a census is for at most ${MOST_STATES} states, not ${states.length}`);
    }
    const problem = algebraicProblem(machine, options.parameters);
    const { graph } = problem;
    const operators = problem.operators ?? searchCoding(problem, options, stopRequested).operators;
    const codings = range(states.length).reduce((product, taken) => product * BigInt(2 ** graph.width - taken), 1n);
    const bound = Math.min(MOST_UNCOVERED.valueIn(options.parameters) ?? Infinity, graph.edges.length);
    const counts = range(bound + 1).map(() => 0);
    const examples = counts.map((): string[][] => []);
    const isHopeless = bound === graph.edges.length && codings > STEPS[options.effort];
    const budget = new Budget(STEPS[options.effort], stopRequested);
    const finished =
      !isHopeless &&
      enumerateCodings(graph, operators, bound, budget, (codes, uncovered) => {
        if (counts[uncovered] < MOST_LISTED) examples[uncovered].push(Array.from(codes, String));
        counts[uncovered]++;
        return bound;
      });
    if (!finished) {
      throw new InputError(
        `there are ${codings} codings, too many to count at this effort; ` +
          'a low --set most-uncovered=N skips most of them',
      );
    }
    const tally = counts.map((count, missed) => [`${missed}`, `${count}`]);
    const all = `${codings} codings of ${counted(graph.width, 'bit')}`;
    return {
      title: `Census of ${machine.name} under ${spellAll(operators, graph.width)}`,
      parts: [
        paragraph(`${counted(graph.edges.length, 'transition')}; ${all}, of which ${sum(counts)} are counted.`),
        { kind: 'table', caption: 'Codings', columns: ['uncovered', 'codings'], rows: tally },
        ...bestCodings(states, counts, examples),
      ],
    };
  },
};

/** `counts` and `examples` go by the number of uncovered transitions. */
function bestCodings(states: readonly string[], counts: readonly number[], examples: readonly string[][][]): Part[] {
  const least = counts.findIndex((count) => count > 0);
  if (least < 0) return [];
  const which = counts[least] > MOST_LISTED ? `${MOST_LISTED} of the codings` : 'The codings';
  return [{ kind: 'table', caption: `${which} that leave ${least} uncovered`, columns: states, rows: examples[least] }];
}
