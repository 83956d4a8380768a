import type { Budget } from '../../base/budget.js';
import { groupBy, range, sum } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import { fullCube, intersects, literalCount, toBits, uncovered, type Cube } from '../../model/machine/cube.js';
import { choiceParameter } from '../../model/parameters.js';
import { paragraph, type Part } from '../../model/sheet.js';
import type { View } from '../../model/view.js';
import { chartOf, coreOf, irredundantCovers } from '../../passes/equations/covering.js';
import { EXACT_STEPS, minimalSum } from '../../passes/equations/exact.js';
import { expressionText, productOf, sumOf } from '../../passes/equations/expression.js';
import { budgetShare } from '../../passes/equations/forms.js';
import { DECODE, FLIP_FLOP } from '../../passes/equations/machine-logic.js';
import { combiningRounds, primesByConsensus, primesByMultiplying, type Round } from '../../passes/equations/primes.js';
import { valueAt, type SwitchingFunction } from '../../passes/equations/switching-function.js';
import {
  chosenFunctions,
  codeParts,
  FUNCTION,
  shownLogic,
  type ShownLogic,
} from '../../pipeline/synthesis/shown-logic.js';

const METHOD = choiceParameter('primes', 'Method', 'how the primes are found', {
  nelson: 'Nelson: multiply out the zeros',
  quine: 'Quine: combine vectors',
  blake: 'Blake: consensus',
});
const MOST_COMBINED_VARIABLES = 10;
const MOST_LISTED_COVERS = 20;

/** The primes of one function. */
interface ShownPrimes {
  readonly name: string;
  readonly variables: readonly string[];
  readonly primes: readonly Cube[];
}

export const PRIMES_VIEW: View = {
  name: 'primes',
  title: 'Prime implicants',
  description: 'exact two-level minimisation step by step: primes, core and covers',
  group: 'textbook',
  parameters: [FUNCTION, METHOD, FLIP_FLOP, DECODE],
  async render(source, options, context) {
    const logic = await shownLogic(source, options, context);
    const chosen = chosenFunctions(logic, options.parameters);
    const steps = chosen.flatMap((index) => stepsFor(logic, index, () => budgetShare(logic.options, chosen.length)));
    return {
      title: `Prime implicants of ${source.name}`,
      parts: [paragraph(`The columns of a cube: ${logic.variables.join(' ')}.`), ...codeParts(logic), ...steps],
    };
  },
};

function stepsFor(
  { functions, names, variables, options }: ShownLogic,
  index: number,
  newBudget: () => Budget,
): Part[] {
  const name = names[index];
  const wanted = functions[index];
  const { rounds = [], all } = primesOf(wanted, METHOD.valueIn(options.parameters), newBudget());
  const primes = all?.filter((prime) => wanted.on.some((one) => intersects(one, prime))).sort();
  const chart = primes && chartOf(wanted.on, primes, newBudget());
  const limit = `the budget of ${EXACT_STEPS[options.effort]} steps for all functions shown`;
  if (!primes || !chart) {
    return [paragraph(`The primes of ${name} are too many for ${limit}. Name one function, or raise the effort.`)];
  }
  const shown = { name, variables, primes };
  const parts = [...rounds.map((round, size) => roundPart(name, round, size)), primeTable(shown, coreOf(chart))];
  const covers = irredundantCovers(chart, newBudget());
  if (covers) return [...parts, coverTable(shown, covers)];
  const { terms, optimal } = minimalSum(wanted, newBudget());
  const which = optimal ? 'One with the fewest literals' : 'A good one';
  const equation = `${name} = ${expressionText(sumOf(terms), variables)}`;
  return [...parts, paragraph(`The irredundant covers are too many for ${limit}. ${which}: ${equation}`)];
}

function primeTable({ name, variables, primes }: ShownPrimes, core: readonly number[]): Part {
  const rows = primes.map((prime, at) => [
    `p${at + 1}`,
    prime,
    expressionText(productOf(prime), variables),
    core.includes(at) ? 'core' : '',
  ]);
  const caption = `${name}: ${counted(primes.length, 'prime')}`;
  return { kind: 'table', caption, columns: ['prime', 'cube', 'term', 'core'], rows };
}

function coverTable({ name, variables, primes }: ShownPrimes, covers: readonly (readonly number[])[]): Part {
  const costed = covers
    .map((cover) => ({ cover, literals: sum(cover.map((prime) => literalCount(primes[prime]))) }))
    .sort((a, b) => a.literals - b.literals);
  const least = costed.filter(({ literals }) => literals === costed[0].literals).length;
  const cut = covers.length > MOST_LISTED_COVERS ? `; the first ${MOST_LISTED_COVERS}` : '';
  const caption = `${name}: ${counted(covers.length, 'irredundant cover')}, ${least} minimal${cut}`;
  const rows = costed.slice(0, MOST_LISTED_COVERS).map(({ cover, literals }) => {
    const labels = cover.map((prime) => `p${prime + 1}`);
    const terms = cover.map((prime) => primes[prime]);
    return [String(literals), labels.join(' '), expressionText(sumOf(terms), variables)];
  });
  return { kind: 'table', caption, columns: ['literals', 'primes', 'sum'], rows };
}

function primesOf(
  wanted: SwitchingFunction,
  method: string,
  budget: Budget,
): { all?: readonly Cube[]; rounds?: Round[] } {
  const { width, off } = wanted;
  if (method === 'nelson') return { all: primesByMultiplying(wanted, budget) };
  if (method === 'blake') {
    const allowed: Cube[] = [];
    for (const cube of uncovered(off, fullCube(width))) {
      if (!budget.spend(off.length * width)) return {};
      allowed.push(cube);
    }
    return { all: primesByConsensus(allowed, budget) };
  }
  if (width > MOST_COMBINED_VARIABLES) {
    throw new InputError(
      `primes=quine lists every vector, and takes ${MOST_COMBINED_VARIABLES} variables at most, not ${width}; ` +
        'nelson works on cubes',
    );
  }
  const vectors = range(2 ** width).map((value) => toBits(value, width));
  const allowed = vectors.filter((vector) => valueAt(wanted, vector) !== '0');
  const rounds = combiningRounds(allowed, budget);
  return { rounds, all: rounds?.flatMap(({ primes }) => primes) };
}

function roundPart(name: string, { cubes, primes }: Round, freeColumns: number): Part {
  const groups = [...groupBy(cubes, (cube) => cube.split('1').length - 1)].sort(([a], [b]) => a - b);
  const marked = (cube: Cube): string => cube + (primes.includes(cube) ? '*' : ' ');
  const lines = groups.map(([ones, group]) => `weight ${ones}: ${group.map(marked).join(' ')}`);
  return { kind: 'lines', caption: `${name}: cubes of ${2 ** freeColumns}; * combines no further`, lines };
}
