// Charts with counted loops, from lists of statements. They have the inputs a and b, and the outputs y and z.
import { range } from '../../server/src/engine/base/collections.js';
import { assemble } from '../../server/src/engine/logic/flowchart/drafts.js';
import { lower } from '../../server/src/engine/logic/flowchart/marking.js';

const INPUTS = ['a', 'b'].map((name) => ({ name }));
const OUTPUTS = ['y', 'z'].map((name) => ({ name }));

export const step = (...outputs) => ({ kind: 'do', outputs });
export const repeat = (count, ...body) => ({ kind: 'repeat', count, body });
export const wait = (input) => ({ kind: 'wait', input });

export function randomBlock(random, depth, inLoop, mostCount = 6) {
  const statement = () => {
    const nested = depth > 0 ? ['if', 'while', 'repeat', 'repeat', 'repeat'] : [];
    const leaving = inLoop && random.below(3) === 0 ? ['break', 'continue', 'end'] : [];
    const kind = random.pick(['do', 'do', 'do', 'wait', ...nested, ...leaving]);
    const body = nested.includes(kind) ? randomBlock(random, depth - 1, inLoop || kind !== 'if', mostCount) : [];
    const outputs = range(2).filter(() => random.below(2));
    return { kind, body, outputs, input: random.below(2), count: 1 + random.below(mostCount) };
  };
  return range(random.below(4)).map(statement);
}

/** With `isCopied`, each counted loop is its body so many times, which is what it means. */
export function loweredChart(program, { marking = 'mealy', isCopied = false } = {}) {
  const drafts = [undefined, { kind: 'end', next: [] }];
  const add = (draft) => drafts.push(draft) - 1;
  const block = (body, next, loop) => body.reduceRight((after, one) => statement(one, after, loop), next);
  function statement({ kind, body, outputs, input, count }, next, loop) {
    if (kind === 'do') return add({ kind: 'operator', outputs, next: [next] });
    if (kind === 'end') return 1;
    if (kind === 'break' || kind === 'continue') return loop[kind];
    if (kind === 'if') return add({ kind: 'condition', input, next: [block(body, next, loop), next] });
    const pass = (after) => block(body, after, { break: next, continue: after });
    if (kind === 'repeat' && isCopied) return range(count).reduce(pass, next);
    const id = add(undefined);
    if (kind === 'repeat') {
      const start = pass(add({ kind: 'again', next: [id, next] }));
      drafts[id] = { kind, form: kind, count: { value: count, text: String(count) }, next: [start] };
    } else drafts[id] = { kind: 'condition', input, next: kind === 'wait' ? [next, id] : [pass(id), next] };
    return id;
  }
  drafts[0] = { kind: 'begin', next: [block(program, 1)] };
  return lower({ name: 'chart', marking, inputs: INPUTS, outputs: OUTPUTS, ...assemble([drafts]) });
}

export const chartMachine = (program, options) => loweredChart(program, options).machine;
