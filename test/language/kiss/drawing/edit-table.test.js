import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Random } from '../../../../server/src/engine/base/random.js';
import { isError } from '../../../../server/src/engine/model/machine/problem.js';
import { editTable } from '../../../../server/src/language/kiss/drawing/edit-table.js';
import { transitionTexts } from '../../../../server/src/language/kiss/drawing/wording.js';
import { readSource } from '../../../../server/src/language/read.js';
import { demandOf } from '../../../support/brute-force.js';
import { allVectors, randomMachine } from '../../../support/machines.js';
import { fixed, kissOf, text } from '../../../support/sources.js';

function edited(source, ...changes) {
  return changes.reduce((before, change) => {
    const { edits, error } = editTable(before, change);
    assert.equal(error, undefined, JSON.stringify(change));
    return TextDocument.applyEdits(TextDocument.create('', 'kiss2', 1, before), edits);
  }, source);
}

function machineIn(source) {
  const { machine, problems } = readSource(source, 'm.kiss2');
  const faults = problems.filter(
    (found) => isError(found) || /^(wrong|name|missing-code|unused-code)/.test(found.code),
  );
  assert.deepEqual(faults, [], source);
  return machine;
}

const state = (name, place) => ({ kind: 'addState', name, place });
const arrow = (from, to, condition, outputs = '') => ({ kind: 'addTransition', from, to, condition, outputs });
const change = (from, to, parts) => ({ kind: 'changeTransition', from, to, ...parts });
const HEAD = '.i 1 | .o 1 | .ilb go | .ob busy';
const TWO = `${HEAD} | 0 a a 0 | 1 a b 0 # start | - b a 1`;

/** What is shown, the source, the edit, and the source after it. */
const CASES = [
  ['the first state', '# mine', state('a'), '# mine | .i 0 | .o 0 | .p 1 | .s 1 | .r a | a a | .e'],
  ['the first state under a header', `${HEAD} | .p 0 | .e`, state('a'), `${HEAD} | .p 1 | .s 1 | .r a | - a a 0 | .e`],
  [
    'a code for a new state',
    `${TWO} | .e | .code a 0 | .code b 1`,
    state('c', { x: 10.4, y: -3 }),
    `${TWO} | - c c 0 | .e | .code a 00 | .code b 01 | .code c 10 | #@place c 10 -3`,
  ],
  [
    'places for a new state and the others',
    TWO,
    { ...state('c', { x: 1, y: 2 }), otherPlaces: [{ state: 'a', x: 3, y: 4 }] },
    `${TWO} | - c c 0 | #@place a 3 4 | #@place c 1 2`,
  ],
  [
    'a rename in wide columns',
    '.r a | 0  a     b     0 | 1  a     a     0 | -  b     a     1 | #@place a 1 2',
    { kind: 'renameState', state: 'a', name: 'idle' },
    '.r idle | 0  idle  b     0 | 1  idle  idle  0 | -  b     idle  1 | #@place idle 1 2',
  ],
  [
    'a deleted state',
    `${TWO} | .e | .code a 0 | .code b 1 | #@place b 1 2 | #@place a 3 4`,
    { kind: 'deleteState', state: 'b' },
    `${HEAD} | - a a 0 | # start | .e | .code a 0 | #@place a 3 4`,
  ],
  ['the last state', `${HEAD} | .p 1 | .r a | - a a 0`, { kind: 'deleteState', state: 'a' }, `${HEAD} | .p 0`],
  ['a reset', '.i 1 | .o 1 | - a b 0', { kind: 'setReset', state: 'b' }, '.i 1 | .o 1 | .r b | - a b 0'],
  [
    'a moved state',
    `${TWO} | #@place a 1 2`,
    { kind: 'placeStates', places: ['b', 'a'].map((name) => ({ state: name, x: 5, y: 6 })) },
    `${TWO} | #@place a 5 6 | #@place b 5 6`,
  ],
  ['cleared places', `${TWO} | #@place a 1 2`, { kind: 'clearPlaces' }, TWO],
  ['a new target', TWO, change('a', 'b', { target: 'a' }), TWO.replace('1 a b', '1 a a')],
  ['a new condition', TWO, change('b', 'a', { condition: 'go' }), TWO.replace('- b a', '1 b a')],
  [
    'a name in a table without names',
    '.i 2 | .o 1 | -- a a 0',
    arrow('a', 'a', 'x1 & go', 'y0, !cs_n'),
    '.i 3 | .o 2 | .ilb x[1] x[0] go | .ob y cs_n | 0-- a a 01 | 1-0 a a 01 | 1-1 a a 10',
  ],
  [
    'a vector that grows',
    '.i 1 | .o 1 | .ilb op | .ob cmd | 0 a a 0 | 1 a b 1',
    arrow('a', 'b', 'op == 2', 'cmd=2'),
    '.i 2 | .o 2 | .ilb op[1] op[0] | .ob cmd[1] cmd[0] | 00 a a 00 | 01 a b 01 | 11 a a 00 | 10 a b 10',
  ],
  [
    'a row for every state, which goes first',
    '.i 2 | .o 1 | 1- * a 0 | 0- a a 0 | 0- b a 1',
    arrow('a', 'b', 'x0'),
    '.i 2 | .o 1 | 1- * a 0 | 00 a a 0 | 01 a b 0 | 0- b a 1',
  ],
  [
    'a symbol',
    '.i 1 | .o 0 | .symbols op ADD SUB | - a a ADD',
    arrow('a', 'a', 'x', 'op=SUB, done'),
    '.i 1 | .o 1 | .ob done | .symbols op ADD SUB | 0 a a 0 ADD | 1 a a 1 SUB',
  ],
];

const REFUSALS = [
  [state('a'), /already a state 'a'/],
  [state('two words'), /one word/],
  [arrow('a', 'c', ''), /no state 'c'/],
  [arrow('a', 'b', 'go &&'), /name of an input at the end/],
  [arrow('a', 'b', 'go stop'), /&& or \|\| in place of 'stop'/],
  [arrow('a', 'b', 'go && !go'), /never holds/],
  [arrow('a', 'b', 'busy'), /'busy' is an output/],
  [arrow('a', 'b', 'fresh', 'fresh'), /'fresh' is an input/],
  [arrow('a', 'b', 'op == fast'), /no number/],
  [arrow('a', 'b', '', 'busy, !busy'), /two values/],
  [arrow('b', 'b', 'else'), /no input for else/],
  [arrow('a', 'b', '('.repeat(9999)), /too deeply/],
  [arrow('a', 'b', 'op[999999:0] == 1'), /1000000 bits/],
  [arrow('a', 'b', Array.from({ length: 20 }, (_, n) => `(p${n} | q${n})`).join('&')), /too many rows/],
  [{ kind: 'deleteTransition', from: 'b', to: 'b' }, /no such transition/],
  [{ kind: 'placeStates', places: [{ state: 'a', x: NaN, y: 0 }] }, /too far/],
];

describe('edits from the diagram', () => {
  for (const [subject, source, edit, result] of CASES) {
    it(`writes ${subject}`, () => {
      assert.equal(edited(text(source), edit), text(result));
      const crlf = (lines) => text(lines).replaceAll('\n', '\r\n');
      assert.equal(edited(crlf(source), edit), crlf(result));
    });
  }

  it('refuses in plain words', () => {
    for (const [edit, message] of REFUSALS) assert.match(editTable(text(TWO), edit).error, message);
    assert.match(editTable(text(`${TWO} | 11 a`), state('c')).error, /Mend line 8 first/);
  });

  it('builds a controller from an empty file', () => {
    const steps = [
      ...['idle', 'working', 'done'].map((name) => state(name)),
      arrow('idle', 'working', 'go && !stop', 'busy'),
      arrow('working', 'working', '!stop'),
      arrow('working', 'done', 'else', 'busy, cmd=2'),
      arrow('done', 'idle', ''),
    ];
    const rows = [
      '0- idle    idle    000',
      '11 idle    idle    000',
      '10 idle    working 100',
      '-0 working working 000',
      '-1 working done    110',
      '-- done    idle    000',
    ];
    const header = '.i 2 | .o 3 | .ilb go stop | .ob busy cmd[1] cmd[0] | .p 6 | .s 3 | .r idle';
    assert.equal(edited('', ...steps), text(`${header} | ${rows.join(' | ')} | .e`));
  });

  it('touches only what changes, and tells of a new signal', () => {
    const { edits } = editTable(text(TWO), change('b', 'a', { condition: 'always', outputs: '' }));
    assert.deepEqual(edits, [
      { range: { start: { line: 6, character: 6 }, end: { line: 6, character: 7 } }, newText: '0' },
    ]);
    assert.deepEqual(editTable(text(TWO), arrow('a', 'b', '', 'bussy')).notes, [
      "Added the output 'bussy', beside 'busy'.",
    ]);
  });

  it('reads places as data, keeps them out of the remarks, and drops them with their states', () => {
    const source = text(`${TWO} | - c a 0 | #@place c 1 2 | #@place gone 0 0 | #@place a -5 6`);
    const { places, remarks } = machineIn(source);
    assert.deepEqual(places, [
      { state: 'a', x: -5, y: 6 },
      { state: 'c', x: 1, y: 2 },
    ]);
    assert.doesNotMatch(JSON.stringify(remarks), /place/);
    assert.doesNotMatch(fixed(source, /Remove the unreachable/), /place c/);
  });
});

describe('edits from the diagram, on random machines', () => {
  const VECTORS = allVectors(4);
  const sourceOf = (seed) =>
    `.ilb go op[2:0]\n.ob busy cmd[1] cmd[0]\n${kissOf(randomMachine(seed, { states: 4, inputs: 4, outputs: 3 }))}`;
  const answer = (machine, name, vector) => {
    const demand = demandOf(machine, machine.states.indexOf(name), vector);
    return demand && { to: machine.states[demand.to] ?? '*', output: demand.output };
  };
  /** A condition that is also JavaScript. */
  const conditionOf = (random, depth) => {
    if (depth === 0)
      return random.pick(['go', `op ${random.pick(['==', '!=', '<', '<=', '>', '>='])} ${random.below(8)}`]);
    const sign = random.pick(['', '!']);
    return `${sign}(${conditionOf(random, depth - 1)} ${random.pick(['&&', '||'])} ${conditionOf(random, depth - 1)})`;
  };
  const holds = (condition, vector) =>
    Boolean(new Function('go', 'op', `return ${condition}`)(Number(vector[0]), parseInt(vector.slice(1), 2)));

  /** `expected` gives the answers that are right, given the old one. */
  function assertEdit(source, edit, expected) {
    const [before, after] = [machineIn(source), machineIn(edited(source, edit))];
    const left = before.states.filter((name) => name !== edit.state);
    assert.deepEqual(after.states.toSorted(), left.toSorted());
    if (before.states[before.reset] !== edit.state)
      assert.equal(after.states[after.reset], before.states[before.reset]);
    for (const name of left) {
      for (const vector of VECTORS) {
        const now = answer(after, name, vector);
        const wanted = expected(name, vector, answer(before, name, vector));
        const context = `${JSON.stringify(edit)} in ${name} on ${vector}\n${source}`;
        if (wanted === 'stays or is open') assert.equal(now?.to ?? name, name, context);
        else if (wanted === undefined && now) assert.ok(edit.kind !== 'addTransition' && now.to === name, context);
        else assert.deepEqual(now, wanted, context);
      }
    }
  }

  it('changes what was drawn and nothing else', () => {
    for (let seed = 1; seed <= 60; seed++) {
      const random = new Random(seed);
      const source = sourceOf(seed);
      const machine = machineIn(source);
      const row = random.pick(machine.rows.filter(({ from, to }) => to >= 0 && to !== from));
      const [from, to] = [machine.states[row.from], machine.states[row.to]];
      const target = random.pick(machine.states.filter((name) => name !== from));
      const condition = conditionOf(random, random.below(3));
      const drawn = { to: target, output: '110' };
      const isOnArrow = (name, old) => name === from && old?.to === to;
      if (VECTORS.some((vector) => holds(condition, vector))) {
        const start = random.pick([from, '*']);
        assertEdit(source, arrow(start, target, condition, 'busy cmd=2'), (name, vector, old) =>
          [name, '*'].includes(start) && holds(condition, vector) ? drawn : old,
        );
        assertEdit(source, change(from, to, { target, condition, outputs: 'cmd=0b10, busy' }), (name, vector, old) => {
          if (name === from && holds(condition, vector)) return drawn;
          return isOnArrow(name, old) ? 'stays or is open' : old;
        });
      }
      assertEdit(source, change(from, to, { target }), (name, _, old) =>
        isOnArrow(name, old) ? { ...old, to: target } : old,
      );
      assertEdit(source, { kind: 'deleteTransition', from, to }, (name, _, old) =>
        isOnArrow(name, old) ? 'stays or is open' : old,
      );
      assertEdit(source, { kind: 'deleteState', state: to }, (_, __, old) =>
        old?.to === to ? 'stays or is open' : old,
      );
    }
  });

  it('words each transition so that typing it again gives its rows', () => {
    const headers = ['', '.ilb go op[2:0]\n.ob cs_n cmd[1:0]\n', '.ilb else a+b "q" 1\n.ob x=1 b\\c y[7]\n'];
    for (let seed = 1; seed <= 24; seed++) {
      const source = headers[seed % 3] + kissOf(randomMachine(seed, { states: 3, inputs: 4, outputs: 3 }));
      const machine = machineIn(source);
      for (const to of ['s1', '*']) {
        for (const [index, { condition, outputs }] of transitionTexts(machine, { from: 's0', to }).entries()) {
          assert.equal(edited(source, change('s0', to, { index, condition, outputs })), source);
          const copy = machineIn(edited(source, state('new'), arrow('new', to, condition, outputs)));
          assert.deepEqual(transitionTexts(copy, { from: 'new', to })[0].outputs, outputs);
          assert.deepEqual([copy.inputCount, copy.outputCount], [4, 3]);
          const own = machine.rows.filter((row) => machine.states[row.from] === 's0');
          const added = copy.rows.filter((row) => copy.states[row.from] === 'new' && row.to !== row.from);
          assert.ok(
            added.every((row) => own.some(({ input, output }) => input === row.input && output === row.output)),
          );
        }
      }
    }
  });
});
