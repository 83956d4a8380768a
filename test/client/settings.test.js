import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkedSettings, DEFAULT_SETTINGS, optionsOf } from '../../client/src/synthesis/settings.js';
import { derivedSettings } from '../../scripts/settings-schema.js';
import { EFFORTS } from '../../server/src/engine/base/context.js';
import { FORMATS } from '../../server/src/engine/catalog/formats.js';
import { ARCHITECTURES, ENCODINGS } from '../../server/src/engine/catalog/methods.js';
import { UNSPECIFIED_POLICIES } from '../../server/src/engine/model/machine/complete.js';
import { DEFAULT_SYNTHESIS, GOALS, STYLES } from '../../server/src/engine/model/options.js';
import { TARGETS } from '../../server/src/engine/model/targets.js';
import { ROOT } from '../support/cli.js';

const { properties } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).contributes.configuration;
const declared = (name) => properties[`fsmith.synthesis.${name}`];
const names = (entries) => entries.map(({ name }) => name);
const optionsWith = (changes) => optionsOf(checkedSettings((name) => ({ ...DEFAULT_SETTINGS, ...changes })[name]));

describe('the settings in package.json (`npm run settings` updates them)', () => {
  it('offer what the registries hold', () => {
    const expected = {
      format: names(FORMATS),
      style: STYLES,
      target: names(TARGETS),
      arch: names(ARCHITECTURES),
      encoding: ['auto', 'file', ...names(ENCODINGS)],
      goal: ['auto', ...GOALS],
      unspecified: UNSPECIFIED_POLICIES,
      effort: EFFORTS,
    };
    for (const [name, choices] of Object.entries(expected)) assert.deepEqual(declared(name).enum, choices);
  });

  it("have the engine's defaults", () => {
    const options = optionsOf(checkedSettings((name) => declared(name).default));
    assert.deepEqual(options, { goal: undefined, maxDepth: undefined, ...DEFAULT_SYNTHESIS });
  });

  it('are as the source describes them', () => {
    for (const [name, schema] of Object.entries(derivedSettings())) assert.deepEqual(properties[name], schema);
  });
});

describe('options from settings', () => {
  it('names a setting that holds nonsense', () => {
    assert.throws(
      () => optionsWith({ effort: 'fast' }),
      /fsmith\.synthesis\.effort is "fast", but must be one of quick, normal, max/,
    );
    assert.throws(() => optionsWith({ safe: 'false' }), /safe is "false", but must be true or false/);
    assert.throws(() => optionsWith({ maxDepth: 0 }), /at least 1/);
    assert.throws(() => optionsWith({ seed: null }), /seed is null/);
  });

  it('passes on the names that are set, where the format has them', () => {
    const namesWith = (changes) =>
      Object.entries(optionsWith(changes)).filter(([key]) => /^(module|clock|reset)$/.test(key));
    assert.deepEqual(namesWith({ clock: 'aclk' }), [['clock', 'aclk']]);
    assert.deepEqual(namesWith({ clock: 'aclk', format: 'bench' }), []);
    assert.throws(() => optionsWith({ module: 'my fsm' }), /module is "my fsm", but must be a name of letters/);
  });

  it('builds a PLA for a PLA file, whatever is set for LUTs', () => {
    const forLuts = { target: 'ice40', goal: 'depth', maxDepth: 2 };
    const essence = ({ target, goal, maxDepth }) => ({ target, goal, maxDepth });
    assert.deepEqual(essence(optionsWith(forLuts)), forLuts);
    assert.deepEqual(essence(optionsWith({ ...forLuts, format: 'pla' })), {
      target: 'pla',
      goal: undefined,
      maxDepth: undefined,
    });
  });
});
