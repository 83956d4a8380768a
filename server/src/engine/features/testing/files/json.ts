import type { Symbolic } from '../../../model/machine/symbols.js';
import { FORMAT, HOLDING_VERSION, VERSION } from '../../../model/vectors/json.js';
import { isHolding, spelledSequence, type Suite } from '../suite.js';

/** With a line for each sequence. */
export function suiteJson({ sequences, ...head }: Suite, machine: Symbolic): string {
  const fields = Object.entries({ format: FORMAT, version: isHolding(sequences) ? HOLDING_VERSION : VERSION, ...head });
  return [
    '{',
    ...fields.map(([key, value]) => `  "${key}": ${JSON.stringify(value)},`),
    '  "sequences": [',
    ...sequences
      .map((sequence) => spelledSequence(sequence, machine))
      .map(
        ({ load, inputs, outputs, unload }, index) =>
          `    ${JSON.stringify({ load, inputs, outputs, unload })}${index + 1 < sequences.length ? ',' : ''}`,
      ),
    '  ]',
    '}\n',
  ].join('\n');
}
