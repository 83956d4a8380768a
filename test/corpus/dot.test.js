import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { suiteJson } from '../../server/src/engine/features/testing/files/json.js';
import { DEFAULT_TESTS } from '../../server/src/engine/features/testing/options.js';
import { spelled } from '../../server/src/engine/model/machine/spelling.js';
import { writeKiss2 } from '../../server/src/engine/output/machine/kiss2.js';
import { writeModelDot } from '../../server/src/engine/output/machine/model-dot.js';
import { testgenJob } from '../../server/src/jobs/testgen.js';
import { verifyJob } from '../../server/src/jobs/verify.js';
import { readSource } from '../../server/src/language/read.js';
import { pipelineContext } from '../support/context.js';
import { meaningOf, soundMachine } from '../support/symbolic.js';

const SHARED = process.env.FSMITH_SHARED;
const FOLDER = join(SHARED, 'corpus', 'dot');
const NONDETERMINISTIC = 'onfsm_1.dot';
const textOf = (name) => readFileSync(join(FOLDER, name), 'utf8');

/** Reads just the spellings of these files, with none of the product's code. */
function modelIn(text) {
  const nodeOutput = (id) => {
    const attributes = new RegExp(`^\\s*${id} \\[(.*)`, 'm').exec(text)[1];
    return /\| (\w+)/.exec(attributes)?.[1] ?? String(Number(attributes.includes('doublecircle')));
  };
  const edges = new Map();
  for (const [, from, to, html, plain] of text.matchAll(/^\s*(\w+) -> (\w+) *\[label=(?:<(.*)>|"?(.*?)"?)\];?$/gm)) {
    if (from === '__start0') continue;
    const [inputs, output = nodeOutput(from)] = html ? html.split('<br />') : plain.split('/');
    for (const input of inputs.split('|')) {
      edges.set(from, (edges.get(from) ?? new Map()).set(input.trim(), { to, output: output.trim() }));
    }
  }
  return { start: /__start0 -> (\w+)/.exec(text)[1], edges };
}

/** The edges of a run, on which `faulty` leads to `target`. */
function walk({ edges }, start, inputs, faulty, target) {
  let state = start;
  return inputs.map((input) => {
    const edge = edges.get(state).get(input);
    state = edge === faulty ? target : edge.to;
    return edge;
  });
}

/** Every model is minimal, so every wrong output and every wrong next state can be shown. */
function missedFaults(model, sequences) {
  const { start, edges } = model;
  const runs = sequences.map(({ inputs }) => walk(model, start, inputs));
  assert.deepEqual(
    runs.map((run) => run.map(({ output }) => output)),
    sequences.map(({ outputs }) => outputs),
  );
  const shows = (faulty, target, test) => {
    const first = runs[test].indexOf(faulty);
    if (first < 0) return false;
    const { inputs, outputs } = sequences[test];
    return walk(model, target, inputs.slice(first + 1), faulty, target).some(
      ({ output }, at) => output !== outputs[first + 1 + at],
    );
  };
  return [...edges].flatMap(([from, own]) =>
    [...own].flatMap(([input, edge]) => {
      const tests = [...runs.keys()].filter((test) => runs[test].includes(edge));
      if (tests.length === 0) return `${from} ${input}`;
      const hidden = [...edges.keys()].filter((to) => to !== edge.to && !tests.some((test) => shows(edge, to, test)));
      return hidden.map((to) => `${from} ${input} -> ${to}`);
    }),
  );
}

describe('the learned models of the corpus', () => {
  for (const name of readdirSync(FOLDER).filter((file) => file.endsWith('.dot') && file !== NONDETERMINISTIC)) {
    it(`${name} comes back from a table, and its suite misses no single fault`, async () => {
      const machine = soundMachine(textOf(name), name);
      const again = writeModelDot(soundMachine(writeKiss2(machine)), 'aalpy').text;
      assert.deepEqual(meaningOf(soundMachine(again, name)), meaningOf(machine));
      const { suite } = await testgenJob({ machine, options: DEFAULT_TESTS }, pipelineContext);
      assert.deepEqual(missedFaults(modelIn(textOf(name)), JSON.parse(suiteJson(suite, machine)).sequences), []);
    });
  }

  it('tell the two MQTT brokers apart, by a run on which their files differ', () => {
    const names = ['hbmqtt', 'mosquitto'].map((broker) => `${broker}__two_client_will_retain.dot`);
    const [spec, other] = names.map((name) => soundMachine(textOf(name), name));
    const { asked, wrong } = verifyJob({ spec, other, latency: '0', specFile: names[0] });
    const inputs = wrong.steps.map(({ input }) => spelled(asked, 'input', input));
    const lasts = names
      .map((name) => modelIn(textOf(name)))
      .map((model) => walk(model, model.start, inputs).at(-1).output);
    assert.deepEqual(
      [wrong.expected, wrong.actual].map((output) => spelled(asked, 'output', output)),
      lasts,
    );
    assert.notEqual(...lasts);
  });

  it('refuse the one that is not deterministic', () => {
    const { problems } = readSource(textOf(NONDETERMINISTIC), NONDETERMINISTIC);
    assert.deepEqual(
      problems.map(({ span, related }) => [span.line, related[0].span.line]),
      [
        [8, 6],
        [9, 7],
      ],
    );
  });
});
