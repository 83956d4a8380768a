// Takes out what only a simulator heeds and Yosys cannot parse.
import { endOfStatement } from '../../../engine/logic/hdl/statements.js';
import { after, type Token } from '../../../engine/logic/hdl/tokens.js';
import { hasDirective, type Edit } from './edits.js';

export const PROCESSES = /^(always(_\w+)?|initial|function|task|assign|generate|module)$/;

/** Assertions, properties and time units of SystemVerilog, and the tasks by which a process ends a simulation. */
export function withoutChecks(tokens: readonly Token[], isSystemVerilog: boolean): Edit[] {
  const edits: Edit[] = [];
  const textAt = (index: number): string => tokens[index]?.text ?? '';
  const remove = (from: number, to: number): number => {
    const removed = tokens.slice(from, to);
    if (removed.length > 0 && !hasDirective(removed))
      edits.push({ first: removed[0], last: removed.at(-1)!, text: ';' });
    return to;
  };
  let process = '';
  for (let at = 0; at < tokens.length;) {
    const text = textAt(at);
    if (PROCESSES.test(text)) process = text;
    if (/^\$(finish|stop|fatal|error|warning|info)$/.test(text) && process.startsWith('always')) {
      at = remove(at, endOfStatement(tokens, at));
    } else if (!isSystemVerilog) at++;
    else if (/^(assert|assume|cover)$/.test(text)) {
      const hasLabel = textAt(at - 1) === ':' && isLabel(tokens, at - 2);
      at = remove(hasLabel ? at - 2 : at, endOfAssertion(tokens, at));
    } else if (text === 'property' || text === 'sequence') {
      const end = tokens.findIndex((token, index) => index > at && token.text === `end${text}`);
      at = end < 0 ? at + 1 : remove(at, end + (textAt(end + 1) === ':' ? 3 : 1));
    } else at = /^time(unit|precision)$/.test(text) ? remove(at, endOfStatement(tokens, at)) : at + 1;
  }
  return edits;
}

/** A name before a colon may also be an item of a `case`. */
function isLabel(tokens: readonly Token[], at: number): boolean {
  let open = 0;
  for (let index = at - 1; index >= 0 && open >= 0; index--) {
    const { text } = tokens[index];
    open += Number(/^end(case)?$/.test(text)) - Number(/^(begin|module|case[xz]?)$/.test(text));
    if (open < 0) return !text.startsWith('case');
  }
  return true;
}

function endOfAssertion(tokens: readonly Token[], at: number): number {
  while (at < tokens.length && tokens[at].text !== '(') at++;
  at = after(tokens, at);
  if (tokens[at]?.text === ';') return at + 1;
  if (tokens[at]?.text !== 'else') at = endOfStatement(tokens, at);
  return tokens[at]?.text === 'else' ? endOfStatement(tokens, at + 1) : at;
}
