// The .code lines.
import { groupBy, minBy } from '../../../engine/base/collections.js';
import { counted } from '../../../engine/base/wording.js';
import { contains, lowestVector, type Cube } from '../../../engine/model/machine/cube.js';
import type { Problem } from '../../../engine/model/machine/problem.js';
import { problem, quoted, quotedList } from '../../common/problems.js';
import { spanOf, spanOfWords, type Directive, type Word } from './model.js';
import { namesAnyState } from './spelling.js';

/** Each code with a `-` is compared with every other. */
const MOST_CUBES = 256;

/** One code or cube of codes per state, if the lines give every state a code of its own and all are of one length. */
export function readCodes(
  lines: readonly Directive[],
  states: readonly string[],
  problems: Problem[],
): Cube[] | undefined {
  const known = new Set(states);
  const codes = new Map<string, Word>();
  const faults: Problem[] = [];
  for (const { values, statement } of lines) {
    const [state, code] = values;
    if (values.length !== 2) {
      faults.push(problem('bad-code', spanOfWords(statement), '.code needs a state and its bits, as in .code idle 01'));
    } else if (!known.has(state.text)) {
      const message = `${quoted(state.text)} is in no row, so its code is not used`;
      if (!namesAnyState(state)) problems.push(problem('unused-code', spanOf(state), message));
    } else if (!/^[01-]+$/.test(code.text)) {
      const message = `the code ${quoted(code.text)} may have only 0 and 1, or - for either`;
      faults.push(problem('bad-code', spanOf(code), message, { states: [state.text] }));
    } else {
      const first = codes.get(state.text);
      if (!first) {
        codes.set(state.text, code);
      } else if (first.text !== code.text) {
        faults.push(clash(code, first, `${quoted(state.text)} already has the code ${first.text}`, [state.text]));
      }
    }
  }
  const missing = codes.size > 0 ? missingCodes(lines, states) : [];
  const all = [faults, unevenCodes(codes), sharedCodes(codes), heldCodes(codes), missing].flat();
  for (const fault of all) problems.push(fault);
  return all.length === 0 && codes.size > 0 ? states.map((state) => codes.get(state)?.text ?? '') : undefined;
}

function unevenCodes(codes: ReadonlyMap<string, Word>): Problem[] {
  const byWidth = groupBy(codes, ([, code]) => code.text.length);
  if (byWidth.size < 2) return [];
  const [width] = minBy([...byWidth], ([, group]) => -group.length);
  return [...codes]
    .filter(([, code]) => code.text.length !== width)
    .map(([state, code]) => {
      const message = `the code of ${quoted(state)} has ${counted(code.text.length, 'bit')}, but others have ${width}`;
      return problem('uneven-codes', spanOf(code), message, { states: [state] });
    });
}

function sharedCodes(codes: ReadonlyMap<string, Word>): Problem[] {
  const byBits = groupBy(codes, ([, code]) => lowestVector(code.text));
  return [...byBits].flatMap(([bits, [[owner, first], ...others]]) =>
    others.map(([state, code]) => {
      const facts = `${quoted(state)} has the code ${bits}, as ${quoted(owner)} does`;
      return clash(code, first, facts, [owner, state]);
    }),
  );
}

function heldCodes(codes: ReadonlyMap<string, Word>): Problem[] {
  const cubes = [...codes].filter(([, code]) => code.text.includes('-'));
  if (cubes.length === 0) return [];
  if (cubes.length > MOST_CUBES) {
    return [problem('bad-code', spanOf(cubes[MOST_CUBES][1]), `at most ${MOST_CUBES} codes may have a -`)];
  }
  const plain = [...codes].map(([owner, word]) => ({ owner, word, bits: lowestVector(word.text) }));
  return cubes.flatMap(([state, cube]) => {
    const own = lowestVector(cube.text);
    const held = plain.find(({ bits }) => bits.length === own.length && contains(cube.text, bits) && bits !== own);
    if (!held) return [];
    const holder = `the cube ${cube.text} of ${quoted(state)}`;
    const facts = `${holder} holds the code ${held.bits}, which ${quoted(held.owner)} has`;
    return [clash(cube, held.word, facts, [held.owner, state])];
  });
}

function missingCodes(lines: readonly Directive[], states: readonly string[]): Problem[] {
  const named = new Set(lines.map(({ values }) => values.at(0)?.text));
  const missing = states.filter((state) => !named.has(state));
  if (missing.length === 0) return [];
  const verb = missing.length === 1 ? 'has' : 'have';
  const message = `${quotedList(missing)} ${verb} no code, so none of the codes is used`;
  return [problem('missing-code', spanOf(lines[0].keyword), message, { states: missing })];
}

function clash(code: Word, first: Word, facts: string, states: string[]): Problem {
  const related = [{ span: spanOf(first), message: 'the other code' }];
  return problem('duplicate-code', spanOf(code), `${facts} on line ${first.line}`, { related, states });
}
