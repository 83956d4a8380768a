// Flowcharts for tests: read from a line of text, drawn at random, and run by an interpreter that knows nothing of
// states.
import assert from 'node:assert/strict';
import { range } from '../../server/src/engine/base/collections.js';
import { Random } from '../../server/src/engine/base/random.js';
import { findCounterexample } from '../../server/src/engine/logic/verify/machines.js';
import { runMachine } from '../../server/src/engine/model/machine/run.js';
import { readSource } from '../../server/src/language/read.js';

/** `files` are the side files, by name. */
export function readChart(text, { files = {}, name = 'chart.gsa', ...options } = {}) {
  const sideFiles = (wanted) => {
    const found = Object.keys(files).find((file) => file.toLowerCase() === wanted.toLowerCase());
    return found === undefined ? undefined : { text: files[found], problems: [] };
  };
  return readSource(text, name, { ...options, sideFiles });
}

/** The reading of a text that has no error. */
export function soundChart(text, options) {
  const reading = readChart(text, { advice: false, ...options });
  assert.deepEqual(
    reading.problems.filter(({ severity }) => severity === 'error'),
    [],
    text,
  );
  return reading;
}

export function rowsOf({ rows, states }) {
  return rows.map(({ input, from, to, output }) => `${input} ${states[from]} ${states[to]} ${output}`);
}

export function assertEquivalent(a, b, message) {
  assert.deepEqual([findCounterexample(a, b), findCounterexample(b, a)], [undefined, undefined], message);
}

export function outputsOf(machine, vectors) {
  return runMachine(machine, vectors).steps.map(({ response }) => response.output);
}

export function randomVectors(seed, width, count) {
  const random = new Random(seed);
  return range(count).map(() =>
    range(width)
      .map(() => random.pick('01'))
      .join(''),
  );
}

export const [INPUTS, OUTPUTS] = [4, 3];

/** A main chart and two sub-charts of every kind of statement. A jump goes forwards, or back to a step. */
export function randomProgram(seed) {
  const random = new Random(seed);
  const test = (depth) => {
    if (depth === 0 || random.below(2) === 0) return { input: random.below(INPUTS), negated: random.below(3) === 0 };
    return {
      operator: random.pick(['&&', '||']),
      operands: [test(depth - 1), test(depth - 1)],
      negated: random.below(4) === 0,
    };
  };
  const step = () => ({ kind: 'do', outputs: range(OUTPUTS).filter(() => random.below(2) === 0) });
  const block = (depth, place) => range(random.below(4)).map(() => statement(depth, place));
  const statement = (depth, place) => {
    const simple = ['do', 'do', 'do', 'wait', ...(place.callees.length > 0 ? ['call'] : [])];
    const jumps = place.isInner
      ? ['goto', random.pick(['end', 'return']), ...(place.inLoop ? ['break', 'continue'] : [])]
      : [];
    const kind = random.pick([...simple, ...(depth > 0 ? ['if', 'if', 'if', 'while', 'loop'] : []), ...jumps]);
    const inner = { ...place, isInner: true };
    if (kind === 'do') return step();
    if (kind === 'if') return { kind, test: test(2), blocks: [block(depth - 1, inner), block(depth - 1, inner)] };
    if (kind === 'while' || kind === 'loop') {
      const exit =
        kind === 'loop' && random.below(8) > 0
          ? [{ kind: 'if', test: test(0), blocks: [[{ kind: 'break' }], []] }]
          : [];
      return { kind, test: test(2), blocks: [[...block(depth - 1, { ...inner, inLoop: true }), ...exit]] };
    }
    return { kind, test: test(1), name: random.pick(kind === 'call' ? place.callees : ['again', 'onward']) };
  };
  const chart = (callees) => {
    const top = () => block(3, { callees });
    return [
      ...top(),
      { kind: 'label', name: 'again' },
      step(),
      ...top(),
      { kind: 'label', name: 'onward' },
      ...block(0, { callees }),
    ];
  };
  return {
    marking: random.pick(['mealy', 'moore']),
    charts: { main: chart(['one', 'two']), one: chart(['two']), two: chart([]) },
  };
}

export function textOf({ marking, charts: { main, ...subcharts } }) {
  const test = ({ input, operator, operands, negated }) =>
    (negated ? '!' : '') + (operator ? `(${operands.map(test).join(` ${operator} `)})` : `x${input}`);
  const braced = (block) => `{\n${block.map(statement).join('\n')}\n}`;
  const statement = ({ kind, name, outputs, blocks, ...rest }) => {
    if (kind === 'do') return `do ${outputs.map((column) => `y${column}`).join(', ') || 'nothing'}`;
    if (kind === 'label') return `${name}:`;
    if (kind === 'wait') return `wait ${test(rest.test)}`;
    if (kind === 'loop') return `loop ${braced(blocks[0])}`;
    if (kind === 'while') return `while ${test(rest.test)} ${braced(blocks[0])}`;
    if (kind !== 'if') return kind === 'goto' || kind === 'call' ? `${kind} ${name}` : kind;
    const isChain = blocks[1].length === 1 && blocks[1][0].kind === 'if';
    return `if ${test(rest.test)} ${braced(blocks[0])} else ${isChain ? statement(blocks[1][0]) : braced(blocks[1])}`;
  };
  const names = (letter, count) =>
    range(count)
      .map((column) => letter + column)
      .join(', ');
  const header = [marking, `inputs ${names('x', INPUTS)}`, `outputs ${names('y', OUTPUTS)}`];
  return [
    ...header,
    ...main.map(statement),
    ...Object.entries(subcharts).map(([name, body]) => `chart ${name} ${braced(body)}`),
    '',
  ].join('\n');
}

/**
 * The outputs in each clock, by the rules of the manual. A place is a stack of blocks, each with the statement that is
 * due in it.
 */
export function interpret({ marking, charts }, vectors) {
  const top = [{ block: charts.main, index: 0, owner: 'call' }];
  const onward = (place) => place.with(-1, { ...place.at(-1), index: place.at(-1).index + 1 });
  const out = (place, owners) =>
    place.slice(
      0,
      place.findLastIndex(({ owner }) => owners.includes(owner)),
    );
  const keyOf = (place) => place.map(({ index, arm = 0 }) => `${arm}${String(index).padStart(3, '0')}`).join(' ');
  const holds = (test, input) =>
    test.negated !==
    (test.operator
      ? test.operands[test.operator === '&&' ? 'every' : 'some']((operand) => holds(operand, input))
      : input[test.input] === '1');
  const after = (place, input) => {
    const { block, index, owner } = place.at(-1);
    const { kind = 'leave', test, blocks, name } = block[index] ?? {};
    const enter = (arm) => [...place, { block: blocks?.[arm] ?? charts[name], index: 0, arm, owner: kind }];
    const past = (outer) => (outer.length > 0 ? onward(outer) : undefined);
    const chart = out(place, ['call']);
    return {
      leave: () => (owner === 'while' || owner === 'loop' ? place.slice(0, -1) : past(place.slice(0, -1))),
      label: () => onward(place),
      wait: () => (holds(test, input) ? onward(place) : place),
      if: () => enter(holds(test, input) ? 0 : 1),
      while: () => (holds(test, input) ? enter(0) : onward(place)),
      loop: () => enter(0),
      call: () => enter(0),
      break: () => onward(out(place, ['while', 'loop'])),
      continue: () => out(place, ['while', 'loop']),
      return: () => past(chart),
      end: () => undefined,
      goto: () => [
        ...chart,
        {
          ...place[chart.length],
          index: place[chart.length].block.findIndex((item) => item.kind === 'label' && item.name === name),
        },
      ],
    }[kind]();
  };
  const dueAt = (place) => place.at(-1).block[place.at(-1).index];
  const isTest = (place) => ['if', 'while', 'wait'].includes(dueAt(place)?.kind);
  const clock = (start, input) => {
    const passed = [];
    for (let place = start; place; place = after(place, input)) {
      if (dueAt(place)?.kind === 'do') return { outputs: dueAt(place).outputs, place: onward(place) };
      const earlier = passed.findIndex((other) => keyOf(other) === keyOf(place));
      if (earlier >= 0) {
        return {
          outputs: [],
          place:
            passed
              .slice(earlier)
              .filter(isTest)
              .sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1))[0] ?? place,
        };
      }
      passed.push(place);
    }
    return marking === 'mealy' && start !== top && !passed.some(isTest)
      ? clock(top, input)
      : { outputs: [], place: top };
  };
  let place = top;
  const outputs = vectors.map((input) => {
    const result = clock(place, input);
    place = result.place;
    return range(OUTPUTS)
      .map((column) => (result.outputs.includes(column) ? '1' : '0'))
      .join('');
  });
  return marking === 'mealy' ? outputs : ['0'.repeat(OUTPUTS), ...outputs.slice(0, -1)];
}

/** A numbered chart whose edges go anywhere, with no side files. */
export function randomNumbered(seed, size = 12) {
  const random = new Random(seed);
  const target = () => 1 + random.below(size);
  const vertex = () =>
    random.below(5) < 3
      ? `x${1 + random.below(INPUTS)} ${target()} ${target()}`
      : `Y${random.below(OUTPUTS + 1)} ${target()} 0`;
  const rows = range(size - 1).map((index) => `${index + 1} ${vertex()}`);
  return [size, '0 Begin 1 0', ...rows, `${size} End 0 0`, ''].join('\n');
}
