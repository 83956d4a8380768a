import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { applyEdits } from '../../../../server/src/language/common/edits.js';
import { findingsOf, modelOfChart } from '../../../../server/src/language/gsa/files/read.js';
import { randomNumbered } from '../../../support/flowcharts.js';
import { example, mutated } from '../texts.js';

describe('damaged flowcharts', () => {
  it('give located problems and fixes that apply, and never an exception', () => {
    const sources = [example('multiplier.gsa'), example('accumulator_cpu.gsa'), randomNumbered(1)];
    for (const seed of range(450)) {
      const text = mutated(sources[seed % 3], seed);
      const lines = text.split(/\r\n?|\n/);
      const model = modelOfChart(text, 'chart');
      assert.ok(model.machine || model.findings.some(({ severity }) => severity === 'error'), text);
      for (const { span, fixes = [] } of findingsOf(model)) {
        assert.ok(span.endColumn <= lines[span.endLine - 1].length + 1 && span.column >= 1, text);
        for (const { edits } of fixes) {
          assert.ok(
            !modelOfChart(applyEdits(text, edits), 'chart').findings.some(
              (after) => after.code === 'syntax-error' && !model.findings.some(({ code }) => code === after.code),
            ),
            text,
          );
        }
      }
    }
  });
});
