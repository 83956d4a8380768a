import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../../server/src/engine/base/random.js';
import { KEYWORDS } from '../../../server/src/engine/output/flowchart/readable-form.js';
import { ROOT } from '../../support/cli.js';
import { readChart } from '../../support/flowcharts.js';
import { marked } from '../../support/sources.js';

export const example = (name) => readFileSync(join(ROOT, 'examples', name), 'utf8');

/** Each problem of a text, as its code and what it marks. */
export const found = (text, options) =>
  readChart(text, options).problems.map(({ code, span }) => `${code} ${marked(text, span)}`.trim());

/** The text with a few words or signs changed. */
export function mutated(text, seed) {
  const random = new Random(seed);
  const pieces = text.split(/(\s+|\b)/).filter(Boolean);
  for (let changes = 1 + random.below(3); changes > 0; changes--) {
    const stranger = random.pick([...'{}()!:,"#0\r', '', ...KEYWORDS]);
    pieces.splice(random.below(pieces.length), random.below(3), random.pick([random.pick(pieces), stranger]));
  }
  return pieces.join('');
}
