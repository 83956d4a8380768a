import { largest } from '../../../engine/base/collections.js';
import { bitsFor } from '../../../engine/model/machine/codes.js';
import { lowestVector, toBits, type Bits } from '../../../engine/model/machine/cube.js';
import {
  insertAt,
  insertLinesAfter,
  insertLinesBefore,
  offer,
  textLinesOf,
  type Edit,
  type Fix,
} from '../../common/edits.js';
import { directivesNamed, spanOf, spanOfWords, type Directive, type ModelWithMachine } from '../reading/model.js';
import { indentOf, removeStatement } from './rewrite.js';

const TITLE = 'Give every state a code of its own';

/** Keeps each sound code, with zeros in front where it is too short, and gives the other states the lowest free ones. */
export function mendCodes(model: ModelWithMachine): Fix[] {
  const source = textLinesOf(model.text);
  const all = directivesNamed(model, '.code');
  const lines = all.filter(({ values }) => values.length === 0 || model.occurrences.has(values[0].text));
  const firstLines = new Map(lines.toReversed().map((line) => [line.values.at(0)?.text, line]));
  const codes = mendedCodes(model.machine.states, (state) =>
    lowestVector(firstLines.get(state)?.values.at(1)?.text ?? ''),
  );
  const kept = new Map([...codes].map(([state, code]) => [firstLines.get(state), code]));
  const edits = lines.flatMap((line) => {
    const code = kept.get(line);
    return code === undefined ? removeStatement(source, line.statement) : setCode(line, code);
  });

  const last = all[all.length - 1];
  const indent = indentOf(last.statement, source);
  const added = [...codes].flatMap(([state, code]) => (firstLines.has(state) ? [] : `${indent}.code ${state} ${code}`));
  if (added.length === 0) return offer(TITLE, edits);
  if (kept.has(last)) return offer(TITLE, [...edits, insertLinesAfter(source, last.statement.endLine, added)]);
  return offer(TITLE, [insertLinesBefore(source, last.statement.line, added), ...edits]);
}

export function setCode({ values: [state, ...bits] }: Directive, code: Bits): Edit[] {
  if (bits.length === 0) return [insertAt(state.line, spanOf(state).endColumn, ` ${code}`)];
  return bits.length === 1 && bits[0].text === code ? [] : [{ span: spanOfWords({ words: bits }), text: code }];
}

function mendedCodes(states: readonly string[], writtenCode: (state: string) => string): Map<string, Bits> {
  const sound = states.filter((state) => /^[01]+$/.test(writtenCode(state)));
  const width = largest(
    sound.map((state) => writtenCode(state).length),
    bitsFor(states.length),
  );
  const owners = new Map(sound.toReversed().map((state) => [writtenCode(state).padStart(width, '0'), state]));
  let next = 0;
  return new Map(
    states.map((state) => {
      const own = writtenCode(state).padStart(width, '0');
      if (owners.get(own) === state) return [state, own];
      while (owners.has(toBits(next, width))) next++;
      return [state, toBits(next++, width)];
    }),
  );
}
