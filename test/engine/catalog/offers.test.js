// What the help and the editor say of each method.
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { range } from '../../../server/src/engine/base/collections.js';
import { wordedForEditor } from '../../../server/src/engine/base/editor-wording.js';
import { isInputError } from '../../../server/src/engine/base/errors.js';
import { GENERATORS } from '../../../server/src/engine/catalog/generators.js';
import { ARCHITECTURES, ENCODING_CHOICES, VIEWS } from '../../../server/src/engine/catalog/methods.js';
import { inGroups } from '../../../server/src/engine/model/groups.js';
import { DEFAULT_SYNTHESIS } from '../../../server/src/engine/model/options.js';
import { choiceParameter } from '../../../server/src/engine/model/parameters.js';
import { TARGETS } from '../../../server/src/engine/model/targets.js';
import { pipelineContext } from '../../support/context.js';
import { machineOf } from '../../support/machines.js';

const REGISTRIES = [ARCHITECTURES, ENCODING_CHOICES, VIEWS];

describe('the methods on offer', () => {
  it('are each in a group, with a few common ones first', () => {
    for (const registry of REGISTRIES) {
      const sections = inGroups(registry);
      assert.equal(sections.flatMap(({ entries }) => entries).length, registry.length);
      assert.equal(sections[0].group, 'common');
      assert.ok(sections[0].entries.length <= 7);
    }
  });

  it('are described in one line, without flags', () => {
    const unfit = REGISTRIES.flat().filter(({ description }) => description.length > 80 || description.includes('--'));
    assert.deepEqual(
      unfit.map(({ name }) => name),
      [],
    );
  });

  it('have parameters that a form can tell apart, and whose choices are accepted', () => {
    for (const { name, parameters = [] } of [...REGISTRIES.flat(), ...TARGETS, ...GENERATORS]) {
      assert.equal(new Set(parameters.map(({ label }) => label)).size, parameters.length, name);
      for (const parameter of parameters) {
        for (const choice of parameter.choices ?? [])
          assert.equal(parameter.valueIn({ [parameter.name]: choice.name }), choice.name);
      }
    }
  });

  it('say of each view whether it shows codes, and name no option in the editor', async () => {
    const machine = machineOf('0- a a 0\n1- a b 0\n1- b b 1\n00 b c 1\n01 b a 1\n00 c c 0\n01 c a 0\n1- c b 0');
    for (const { name, render, ignoresCodes = false } of VIEWS) {
      const under = (encoding) => render(machine, { ...DEFAULT_SYNTHESIS, effort: 'quick', encoding }, pipelineContext);
      const sheet = await under('gray');
      assert.equal(isDeepStrictEqual(sheet, await under('one-hot')), ignoresCodes, name);
      for (const { text = '' } of sheet.parts) assert.doesNotMatch(wordedForEditor(text), / --[a-z]/, name);
    }
  });

  it('leave out an encoding that would refuse', async () => {
    const tableOf = (count, rowsOf) => machineOf(range(count).map(rowsOf).join('\n'));
    const refused = {
      // Two corners of a cube have at most two neighbours in common.
      'unit-distance': machineOf('00 a p 0\n01 a q 0\n1- a r 0\n-- p b 0\n-- q b 0\n-- r b 0\n-- b b 1'),
      'pla-pairs': tableOf(1600, (n) => `0 s${n} s${n > 0 ? 0 : 1} 0\n1 s${n} s${n > 1 ? 1 : 2} 0`),
      algebraic: { ...machineOf('- a a 0'), states: range(2 ** 16 + 1).map(String) },
    };
    for (const [name, machine] of Object.entries(refused)) {
      const { suits, assign } = ENCODING_CHOICES.find((choice) => choice.name === name);
      assert.deepEqual([suits(machine), suits(machineOf('- a b 0\n- b a 1'))], [false, true], name);
      await assert.rejects(async () => assign(machine, { effort: 'quick', seed: 1 }, pipelineContext), isInputError);
    }
  });

  it('keep a default that is written ahead of numbers', () => {
    const clocks = choiceParameter('clocks', 'Clocks', '', { auto: 'as needed', 1: 'one', 2: 'two' });
    assert.deepEqual([clocks.valueIn({}), clocks.accepts], ['auto', 'auto|1|2']);
  });
});
