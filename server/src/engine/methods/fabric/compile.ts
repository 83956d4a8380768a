import { largest, range, sum } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { counted, listed } from '../../base/wording.js';
import type { Formula, TermInputs } from './symbols.js';
import {
  FIRST_TIER,
  IDLE,
  MODULE_CELLS,
  PAIRS,
  wordFields,
  type CellSetting,
  type Configuration,
  type FabricShape,
} from './words.js';

/** The least fabric that holds the formulas. A module serves one formula. */
export function shapeFor(formulas: readonly Formula[]): FabricShape {
  const read = formulas.flatMap(({ terms }) => terms.flatMap(({ plain, negated }) => [...plain, ...negated]));
  return {
    inputs: largest(read.map((input) => input + 1)),
    outputs: largest(formulas.map(({ output }) => output + 1)),
    modules: sum(formulas.map(({ terms }) => Math.ceil(terms.length / PAIRS))),
  };
}

export function requireRoom(needed: FabricShape, shape: FabricShape): void {
  const short = (['inputs', 'outputs', 'modules'] as const).filter((size) => needed[size] > shape[size]);
  if (short.length === 0) return;
  const sizes = (of: FabricShape): string => listed(short.map((size) => counted(of[size], size.slice(0, -1))));
  const settings = short.map((size) => `--set ${size}=${needed[size]}`).join(' ');
  throw new InputError(
    `this needs ${sizes(needed)}, but the fabric has ${sizes(shape)}; a module holds ${PAIRS} terms. ` +
      `A larger fabric: ${settings}`,
  );
}

/** A word for every cell, so that loading them leaves nothing of an earlier formula. Nothing is minimised. */
export function compileFormulas(formulas: readonly Formula[], shape: FabricShape): Configuration {
  requireRoom(shapeFor(formulas), shape);
  const settings = formulas.flatMap(({ output, terms }) =>
    range(Math.ceil(terms.length / PAIRS)).flatMap((module) =>
      moduleSettings(terms.slice(module * PAIRS, (module + 1) * PAIRS), output),
    ),
  );
  return range(shape.modules * MODULE_CELLS).map((cell) => wordFields(settings[cell] ?? IDLE, cell, shape).join(''));
}

/** Terms go to the two cells of the second tier in turn, so that their loads are even. */
function moduleSettings(terms: readonly TermInputs[], output: number): CellSetting[] {
  const pairs = terms.flatMap((term, index) => (index % 2 === 0 ? pairFor(term) : pairFor(term).reverse()));
  return [...range(FIRST_TIER).map((cell) => pairs[cell] ?? IDLE), ...secondTier(terms.length, output)];
}

/** The cell that gives the term, then its partner. */
function pairFor({ plain, negated }: TermInputs): CellSetting[] {
  const inverting: CellSetting = { ...IDLE, operation: negated.length === 1 ? 'not' : 'nor', inputs: negated };
  if (plain.length === 0 && negated.length > 0) return [{ ...inverting, toSecondTier: true }, IDLE];
  return [
    { ...IDLE, operation: 'and', inputs: plain, toSecondTier: true },
    negated.length === 0 ? IDLE : { ...inverting, toPartner: true },
  ];
}

function secondTier(termCount: number, output: number): CellSetting[] {
  const driver: CellSetting = { ...IDLE, operation: 'or', outputs: [output] };
  if (termCount === 1) return [{ ...driver, operation: 'repeat' }, IDLE];
  if (termCount === 2) return [driver, { ...IDLE, operation: 'repeat', toPartner: true }];
  return [{ ...IDLE, operation: 'or', toPartner: true }, driver];
}
