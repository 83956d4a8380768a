// Tables with a symbolic input, and what they mean in symbols alone.
import assert from 'node:assert/strict';
import { Random } from '../../server/src/engine/base/random.js';
import { isError } from '../../server/src/engine/model/machine/problem.js';
import { spelled } from '../../server/src/engine/model/machine/spelling.js';
import { readSource } from '../../server/src/language/read.js';

/** Each means something in a table, a file of vectors, DOT or HDL. */
const AWKWARD = [
  ...'- * ANY reset for x y 0 1 10 01 a b a,b a/b a|b a=1 #1 .e // " \\ \\n &amp; <b> {a} 灯 – node a->b'.split(' '),
  ...['a b', 'a | b', ' a', 'b ', 'two\nlines', 'ACK(V,V,0)', 'a for 2', 'a, b/c', '\u200b', 'label="q"', '__start0'],
];

export function soundMachine(source, fileName = 'machine.kiss2') {
  const { machine, problems } = readSource(source, fileName);
  assert.deepEqual(problems.filter(isError), [], source);
  return machine;
}

/** The reset state, and then a sorted line for each row. */
export function meaningOf(machine) {
  const { states, reset, rows } = machine;
  const lines = rows.map(({ input, from, to, output }) =>
    [states[from] ?? '*', spelled(machine, 'input', input), states[to] ?? '*', spelled(machine, 'output', output)].join(
      ' ~ ',
    ),
  );
  return [states[reset], ...lines.sort()];
}

/** A complete table whose names are hard to write. */
export function awkwardTable(seed, { isMoore = false } = {}) {
  const random = new Random(seed);
  const names = () =>
    random
      .shuffled(AWKWARD)
      .slice(0, 2 + random.below(4))
      .map((name) => JSON.stringify(name));
  const [inputs, outputs, states] = [names(), names(), names()];
  const rows = states.flatMap((state) => {
    const own = random.pick(outputs);
    return inputs.map((input) => `${input} ${state} ${random.pick(states)} ${isMoore ? own : random.pick(outputs)}`);
  });
  const header = [`.isymbols x ${inputs.join(' ')}`, `.symbols y ${outputs.join(' ')}`, isMoore ? '.type moore' : ''];
  return [...header, ...rows, ''].join('\n');
}
