import { InputError } from '../../base/errors.js';
import type { Cube } from '../../model/machine/cube.js';

/** The inputs that a term reads plainly and negated, counted from 0. */
export interface TermInputs {
  readonly plain: readonly number[];
  readonly negated: readonly number[];
}

/** A sum of products and the output pin that it drives, counted from 0. */
export interface Formula {
  readonly output: number;
  readonly terms: readonly TermInputs[];
}

const LITERAL = /^(!?)x([1-9]\d{0,5})$/;
const OUTPUT = /^j([1-9]\d{0,5})$/;
const MOST_QUOTED_LENGTH = 40;

export function productFrom(cube: Cube): TermInputs {
  const columnsAt = (wanted: string): number[] =>
    [...cube].flatMap((value, column) => (value === wanted ? [column] : []));
  return { plain: columnsAt('1'), negated: columnsAt('0') };
}

/** The term without literals is written 1. */
export function symbolsOf({ output, terms }: Formula): string[] {
  const literals = ({ plain, negated }: TermInputs): string[] => {
    const inputs = [...new Set([...plain, ...negated])].sort((a, b) => a - b);
    const symbols = inputs.flatMap((input) => [
      ...(plain.includes(input) ? [`x${input + 1}`] : []),
      ...(negated.includes(input) ? [`!x${input + 1}`] : []),
    ]);
    return symbols.length > 0 ? symbols : ['1'];
  };
  return [
    'START',
    `j${output + 1}`,
    ...terms.flatMap((term, index) => [...(index > 0 ? ['OR'] : []), ...literals(term)]),
    'END',
  ];
}

/** Reads one or more lists such as `START j2 !x1 x2 OR x3 END`. */
export function parseSymbols(text: string): Formula[] {
  const symbols = text.split(/[\s,]+/).filter(Boolean);
  let at = 0;
  const fail = (wanted: string): never => {
    const quoted = symbols.at(at)?.slice(0, MOST_QUOTED_LENGTH);
    const found = quoted === undefined ? 'the formula ends' : `symbol ${at + 1} of the formula is '${quoted}'`;
    throw new InputError(`${found} where ${wanted} must stand, as in START j2 !x1 x2 OR x3 END`);
  };
  const take = (pattern: RegExp): string[] | undefined => {
    const match = pattern.exec(symbols[at] ?? '') ?? undefined;
    if (match) at++;
    return match;
  };
  const term = (): TermInputs => {
    if (take(/^1$/)) return { plain: [], negated: [] };
    const plain = new Set<number>();
    const negated = new Set<number>();
    for (let literal = take(LITERAL); literal; literal = take(LITERAL)) {
      const [, negation, number] = literal;
      const inputs = negation ? negated : plain;
      inputs.add(Number(number) - 1);
    }
    return plain.size + negated.size > 0 ? { plain: [...plain], negated: [...negated] } : fail('a literal');
  };
  const formulas: Formula[] = [];
  do {
    if (!take(/^START$/)) fail('START');
    const [, pin] = take(OUTPUT) ?? fail('an output');
    const terms = symbols[at] === 'END' ? [] : [term()];
    while (take(/^OR$/)) terms.push(term());
    if (!take(/^END$/)) fail('a literal, OR or END');
    formulas.push({ output: Number(pin) - 1, terms });
  } while (at < symbols.length);
  return formulas;
}
