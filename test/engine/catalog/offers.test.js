// What the help and the editor say of each method.
import assert from 'node:assert/strict';
import { GENERATORS } from '../../../server/src/engine/catalog/generators.js';
import { ARCHITECTURES, ENCODING_CHOICES, VIEWS } from '../../../server/src/engine/catalog/methods.js';
import { inGroups } from '../../../server/src/engine/model/groups.js';
import { choiceParameter } from '../../../server/src/engine/model/parameters.js';
import { TARGETS } from '../../../server/src/engine/model/targets.js';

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

  it('keep a default that is written ahead of numbers', () => {
    const clocks = choiceParameter('clocks', 'Clocks', '', { auto: 'as needed', 1: 'one', 2: 'two' });
    assert.deepEqual([clocks.valueIn({}), clocks.accepts], ['auto', 'auto|1|2']);
  });
});
