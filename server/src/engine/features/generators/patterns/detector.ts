import { InputError } from '../../../base/errors.js';
import { choiceParameter, textParameter } from '../../../model/parameters.js';
import type { Part } from '../../../model/sheet.js';
import { MODEL, tidied, withFewestStates } from '../fewest-states.js';
import type { Generated, Generator, Item, Specification } from '../generator.js';
import { alphabetOf } from './alphabet.js';
import { ANY_LETTER, parsePattern, type Pattern } from './pattern.js';
import { positionsOf, withMergedPositions } from './positions.js';
import { subsetMachine } from './subsets.js';

const FORBID = textParameter(
  'forbid',
  'Inputs that never come',
  "inputs that never come, so that all from their last letter on is a don't-care",
  'PATTERN',
  '111',
);
const OPEN = choiceParameter('dont-care', 'Words that need no answer', 'further words whose output is left open', {
  none: 'no others',
  outside: 'those that begin no match',
  'not-one': 'those without exactly one match',
  several: 'those with several matches',
});
const LETTERS = textParameter(
  'letters',
  'Letters',
  'all named letters, in the order of their codes; by default those of the patterns, sorted',
  'a,b,c',
);
const FIRST_OUTPUT = choiceParameter(
  'first-output',
  'First output',
  'what a Moore machine shows before its first input',
  { 'empty-word': 'that of the empty word', free: "don't-care" },
);
const MERGE = choiceParameter('merge', 'Merge', 'how far the states are merged', {
  states: 'to the fewest states',
  positions: 'only like positions',
  none: 'nothing',
});

export const DETECTOR: Generator = {
  name: 'detector',
  title: 'Pattern detector',
  description: 'an output for each regular expression, which is 1 when the inputs so far end in a match',
  items: { name: 'patterns', example: 'sync = 1011; idle = 0{4}' },
  parameters: [MODEL, FORBID, OPEN, LETTERS, FIRST_OUTPUT, MERGE],
  generate,
};

function generate(specification: Specification): Generated {
  const { items, parameters } = specification;
  refuseTitle(items);
  const outputs = namedPatterns(items);
  const forbidden = FORBID.valueIn(parameters);
  const patterns = [...outputs.map(({ pattern }) => pattern), ...(forbidden ? [anchored(forbidden, 'forbid', 0)] : [])];
  const merge = MERGE.valueIn(parameters);
  const plain = positionsOf(patterns);
  const positions = merge === 'none' ? plain : withMergedPositions(plain);
  const declared = LETTERS.valueIn(parameters)?.split(',');
  const used = plain.flatMap(({ arcs }) => arcs.map(([letter]) => letter));
  const alphabet = alphabetOf(
    used,
    declared?.map((letter) => letter.trim()),
  );
  const isMoore = MODEL.valueIn(parameters) === 'moore';
  const startsFree = FIRST_OUTPUT.valueIn(parameters) === 'free';
  const openWords = OPEN.valueIn(parameters);
  const outputCount = outputs.length;
  const { sets, rows } = subsetMachine(positions, alphabet, { outputCount, isMoore, openWords, startsFree });

  const states = sets.map((_, state) => `s${state}`);
  const ports = { inputCount: alphabet.width, outputCount, outputNames: outputs.map(({ name }) => name) };
  const first = tidied({ name: 'detector', ...ports, states, reset: 0, rows });
  const fewest = merge === 'states' ? withFewestStates(first, specification) : undefined;
  const table: Part = {
    kind: 'table',
    caption: 'The first machine: each state is a set of positions in the patterns',
    columns: ['State', 'Positions'],
    rows: sets.map((set, state) => [states[state], set.join(', ') || 'none']),
  };
  const legend = [
    `Each output is 1 ${isMoore ? 'in the clock after' : 'with'} the last input of a match.`,
    ...outputs.map(({ name, text }) => `${name}: ${text}`),
    ...(forbidden ? [`Never comes: ${forbidden}`] : []),
    ...alphabet.legend,
  ];
  return { machine: fewest?.machine ?? first, legend, report: fewest ? [fewest.verdict, table] : [table] };
}

/** A line of words would parse as a pattern of named letters. Above patterns of bits alone, it is surely a title. */
function refuseTitle([first, ...others]: readonly Item[]): void {
  const isOfBits = ({ text }: Item): boolean => !/\p{L}/u.test(text.replace(/^[^=]*=|\[.*?\]|ε/g, ''));
  if (others.length > 0 && /^[^=[]*\p{L}{3}[^=]*$/u.test(first.text) && others.every(isOfBits)) {
    throw new InputError(
      `${first.where}: this looks like a title; put # before it, or a name and = if it is a pattern`,
    );
  }
}

function namedPatterns(items: readonly Item[]): { name: string; text: string; pattern: Pattern }[] {
  const taken = new Set<string>();
  return items.map(({ text: whole, where }, index) => {
    const [head = '', given] = /^([^=]*?)\s*=\s*/.exec(whole) ?? [];
    const name = given ?? (items.length === 1 ? 'match' : `match${index + 1}`);
    if (!/^\S+$/.test(name)) throw new InputError(`${where}: the name before = must be one word`);
    if (taken.has(name)) throw new InputError(`${where}: there is a pattern named ${name} already`);
    taken.add(name);
    const text = whole.slice(head.length);
    return { name, text, pattern: anchored(text, where, head.length) };
  });
}

/** A match may begin anywhere, unless `^` ties the whole pattern to reset. */
function anchored(text: string, where: string, offset: number): Pattern {
  if (text.startsWith('^')) return parsePattern(text.slice(1), where, offset + 1);
  return { kind: 'sequence', parts: [{ kind: 'star', part: ANY_LETTER }, parsePattern(text, where, offset)] };
}
