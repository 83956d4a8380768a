// The text of a program: as it is, or with each count written out, which is what a count means.
import { range } from '../../../../server/src/engine/base/collections.js';

const listed = (items) => items.map(({ text }) => text).join(', ');
const step = (settings) => `do ${listed(settings) || 'nothing'}`;

export function textOf({ k, marking, defaults: [y, csN, cmd], subchart, body }, { isWrittenOut = false } = {}) {
  let labels = 0;
  /** `jumps` holds what `break` and `continue` become in a written-out `repeat`. */
  const block = (statements, jumps) => statements.map((one) => statement(one, jumps)).join('\n');
  const braced = (statements, jumps) => `{\n${block(statements, jumps)}\n}`;

  function statement(one, jumps) {
    const { kind, test, count, settings, body, otherwise } = one;
    if (count && isWrittenOut) return writtenOut(one, jumps);
    switch (kind) {
      case 'do':
        return step(settings);
      case 'for':
        return `${step(settings)} for ${count.text}`;
      case 'wait':
        return `wait ${test.text}`;
      case 'timeout':
        return `wait ${test.text} timeout ${count.text} ${braced(body, jumps)}`;
      case 'if':
        return `if ${test.text} ${braced(body, jumps)}${otherwise ? ` else ${braced(otherwise, jumps)}` : ''}`;
      case 'switch': {
        const cases = one.cases.map((arm) => `case ${listed(arm.values)} ${braced(arm.body, jumps)}`);
        if (otherwise) cases.push(`default ${braced(otherwise, jumps)}`);
        return `switch ${one.subject} {\n${cases.join('\n')}\n}`;
      }
      case 'while':
        return `while ${test.text} ${braced(body)}`;
      case 'loop':
        return `loop ${braced(body)}`;
      case 'repeat':
        return `repeat ${count.text} ${braced(body)}`;
      case 'with':
        return `with ${listed(settings)} ${braced(body, jumps)}`;
      case 'fork':
        return `fork ${one.branches.map((branch) => braced(branch)).join(' ')} join`;
      case 'call':
        return 'call part';
      default:
        return jumps?.[kind] ?? kind;
    }
  }

  function writtenOut({ kind, test, count, settings, body }, jumps) {
    const times = (make) => range(count.value).map(make).join('\n');
    if (kind === 'for') return times(() => step(settings));
    const exit = `exit${labels++}`;
    if (kind === 'timeout') {
      return `${times(() => `if ${test.text} { goto ${exit} }\ndo nothing`)}\n${block(body, jumps)}\n${exit}:`;
    }
    const pass = (_, index) => {
      const onward = `${exit}_pass${index}`;
      return `${block(body, { break: `goto ${exit}`, continue: `goto ${onward}` })}\n${onward}:`;
    };
    return `${times(pass)}\n${exit}:`;
  }

  return [
    marking,
    `const K = ${k}`,
    'inputs go, op[2:0]',
    `outputs ${y.text}, ${csN.text}, ${cmd.text.replace('cmd', 'cmd[2:0]')}`,
    block(body),
    `chart part ${braced(subchart)}\n`,
  ].join('\n');
}
