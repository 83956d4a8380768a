import { counted } from '../../../base/wording.js';
import { choiceParameter } from '../../../model/parameters.js';
import type { View } from '../../../model/view.js';
import { estimateTerms } from '../../../passes/pla/term-estimate.js';
import {
  ALTERNATIVES,
  estimatedSavings,
  expectedSavings,
  measuredSavings,
  mostSaving,
} from '../structure/alternatives.js';

const MEASURE = choiceParameter('measure', 'Build them too', 'also run the four methods', { no: 'no', yes: 'yes' });

export const PLA_CHOICES: View = {
  name: 'pla-choices',
  title: 'PLA alternatives',
  description: 'which of four architectures is likely to save most, from counts alone',
  group: 'pla',
  ignoresCodes: true,
  parameters: [MEASURE],
  async render(machine, options, context) {
    const estimated = estimatedSavings(machine);
    const expected = expectedSavings(machine);
    const measured =
      MEASURE.valueIn(options.parameters) === 'yes' ? [await measuredSavings(machine, options, context)] : [];
    const text =
      `The table has ${counted(machine.rows.length, 'row')}; state assignment and minimisation will leave about ` +
      `${counted(estimateTerms(machine), 'term')}. ` +
      `The most rows are likely to be saved by --arch ${mostSaving(expected)}.`;
    const columns = ['Architecture', 'Statistic', 'Expected saving', ...measured.map(() => 'Measured saving')];
    const rows = ALTERNATIVES.map((name) => [
      name,
      ...[estimated, expected, ...measured].map((savings) => `${savings[name]}`),
    ]);
    return {
      title: `PLA alternatives for ${machine.name}`,
      parts: [
        { kind: 'paragraph', text },
        { kind: 'table', caption: '', columns, rows },
      ],
    };
  },
};
