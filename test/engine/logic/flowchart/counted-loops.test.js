import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { assemble } from '../../../../server/src/engine/logic/flowchart/drafts.js';
import { lower } from '../../../../server/src/engine/logic/flowchart/marking.js';
import { writtenOut } from '../../../../server/src/engine/logic/timing/written-out.js';
import { assertEquivalent } from '../../../support/flowcharts.js';

const INPUTS = ['a', 'b'].map((name) => ({ name }));
const OUTPUTS = ['y', 'z'].map((name) => ({ name }));

const step = (...outputs) => ({ kind: 'do', outputs });
const repeat = (count, ...body) => ({ kind: 'repeat', count, body });
const wait = (input) => ({ kind: 'wait', input });

function randomBlock(random, depth, inLoop) {
  const statement = () => {
    const nested = depth > 0 ? ['if', 'while', 'repeat', 'repeat', 'repeat'] : [];
    const leaving = inLoop && random.below(3) === 0 ? ['break', 'continue', 'end'] : [];
    const kind = random.pick(['do', 'do', 'do', 'wait', ...nested, ...leaving]);
    const body = nested.includes(kind) ? randomBlock(random, depth - 1, inLoop || kind !== 'if') : [];
    const outputs = range(2).filter(() => random.below(2));
    return { kind, body, outputs, input: random.below(2), count: 1 + random.below(6) };
  };
  return range(random.below(4)).map(statement);
}

/** With `isCopied`, each counted loop is its body so many times, which is what it means. */
function machineOf(program, { marking = 'mealy', isCopied = false } = {}) {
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
  return lower({ name: 'chart', marking, inputs: INPUTS, outputs: OUTPUTS, ...assemble([drafts]) }).machine;
}

describe('counted loops', () => {
  for (const marking of ['mealy', 'moore']) {
    it(`mean the ${marking} chart with their bodies copied`, () => {
      let timed = 0;
      for (const seed of range(Number(process.env.FSMITH_FUZZ ?? 300))) {
        const program = randomBlock(new Random(seed), 3, false);
        const machine = machineOf(program, { marking });
        if (machine.timing) timed++;
        assertEquivalent(writtenOut(machine), machineOf(program, { marking, isCopied: true }), `seed ${seed}`);
      }
      assert.ok(timed > 50, `only ${timed} charts had counters`);
    });
  }

  it('take one state for a delay of any length, and share a counter that needs no step', () => {
    const { states, timing } = machineOf([wait(0), repeat(1e9, step(0)), repeat(50, step(1))]);
    assert.equal(states.length, 3);
    const counters = timing.counters.map(({ limits, step }) => [limits.map(({ count }) => count.value), step]);
    assert.deepEqual(counters, [[[1e9, 50], undefined]]);
  });

  it('get a counter each where they nest, and none where they are short', () => {
    assert.equal(machineOf([repeat(8, step(), repeat(100, step(0)))]).timing.counters.length, 2);
    assert.equal(machineOf([repeat(2, step(0)), step(1)]).timing, undefined);
  });

  it('are written out up to the limit on rows', () => {
    assert.equal(writtenOut(machineOf([repeat(1000, step(0))])).states.length, 1000);
    assert.throws(() => writtenOut(machineOf([repeat(1e6, step(0))])), /counts of up to 1,000,000 written out/);
  });
});
