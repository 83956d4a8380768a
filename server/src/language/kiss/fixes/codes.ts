import { largest } from '../../../engine/base/collections.js';
import { bitsFor } from '../../../engine/model/machine/codes.js';
import { lowestVector, toBits, type Bits } from '../../../engine/model/machine/cube.js';
import { wordIn } from '../../../engine/model/machine/symbols.js';
import { insertLinesAfter, insertLinesBefore, offer, textLinesOf, type Edit, type Fix } from '../../common/edits.js';
import { firstByKey } from '../../common/maps.js';
import { directivesNamed, spanOfWords, type Directive, type ModelWithMachine } from '../reading/model.js';
import { indentOf } from './layout.js';
import { insertAfter, removeStatement } from './rewrite.js';

const TITLE = 'Give every state a code of its own';

/**
 * Keeps each sound code, with zeros in front where it is too short, and gives the other states the lowest free ones.
 */
export function mendCodes(model: ModelWithMachine): Fix[] {
  const source = textLinesOf(model.text);
  const all = directivesNamed(model, '.code');
  const lines = all.filter(({ values }) => values.length === 0 || model.occurrences.has(values[0].text));
  const firstLines = firstLineByState(lines);
  const writtenCode = (state: string): string => lowestVector(firstLines.get(state)?.values.at(1)?.text ?? '');
  const codes = mendedCodes(model.machine.states, writtenCode);
  const kept = new Map([...codes].map(([state, code]) => [firstLines.get(state), code]));
  const edits = lines.flatMap((line) => {
    const code = kept.get(line);
    return code === undefined ? removeStatement(source, line.statement) : setCode(line, code);
  });

  const last = all[all.length - 1];
  const indent = indentOf(last.statement, source);
  const added = [...codes].flatMap(([state, code]) =>
    firstLines.has(state) ? [] : `${indent}.code ${wordIn(model.machine, state)} ${code}`,
  );
  if (added.length === 0) return offer(TITLE, edits);
  if (kept.has(last)) return offer(TITLE, [...edits, insertLinesAfter(source, last.statement.endLine, added)]);
  return offer(TITLE, [insertLinesBefore(source, last.statement.line, added), ...edits]);
}

export function firstLineByState(codeLines: readonly Directive[]): Map<string | undefined, Directive> {
  return firstByKey(codeLines, ({ values }) => values.at(0)?.text);
}

export function setCode({ values: [state, ...bits] }: Directive, code: Bits): Edit[] {
  if (bits.length === 0) return [insertAfter(state, ` ${code}`)];
  return bits.length === 1 && bits[0].text === code ? [] : [{ span: spanOfWords({ words: bits }), text: code }];
}

function mendedCodes(states: readonly string[], writtenCode: (state: string) => string): Map<string, Bits> {
  const sound = states.filter((state) => /^[01]+$/.test(writtenCode(state)));
  const lengths = sound.map((state) => writtenCode(state).length);
  const width = largest(lengths, bitsFor(states.length));
  const padded = (state: string): Bits => writtenCode(state).padStart(width, '0');
  const owners = firstByKey(sound, padded);
  let next = 0;
  const freeCode = (): Bits => {
    while (owners.has(toBits(next, width))) next++;
    return toBits(next++, width);
  };
  return new Map(states.map((state) => [state, owners.get(padded(state)) === state ? padded(state) : freeCode()]));
}
