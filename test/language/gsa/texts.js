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

/** A random chart without vectors, constants and counts, with ten or more names in every role. */
export function plainChart(seed, names) {
  const random = new Random(seed);
  const [inputs, outputs, [micro]] = [names.slice(0, 4), names.slice(4, 8), names.slice(8)];
  const [callee, ...labels] = names.slice(random.below(4));
  const placed = [labels.pop()];
  const some = (most, make) => Array.from({ length: 1 + random.below(most) }, make);
  const input = () => random.pick(['', '!', '~']) + random.pick(inputs);
  const test = () =>
    random.pick([input(), `( ${input()} )`, `${input()} ${random.pick(['&&', '&', '||', '|'])} ${input()}`]);
  const label = () => (labels.length > 0 ? `${placed[placed.push(labels.pop()) - 1]} :` : 'do nothing');
  const step = () => `do ${some(2, () => random.pick([...outputs, micro])).join(' , ')}`;
  const block = (depth) => some(5, () => statement(depth)).join(' ');
  const statement = (depth) => {
    const simple = [step, step, label, label, () => `wait ${test()}`, () => `call ${callee}`];
    const jump = () => `if ${test()} { goto ${random.pick(placed)} ${label()} }`;
    const nested = [
      jump,
      () => `if ${test()} { ${block(depth - 1)} } else { ${label()} }`,
      () => `while ${test()} { ${block(depth - 1)} }`,
    ];
    return random.pick(depth > 0 ? [...simple, ...nested] : simple)();
  };
  const declarations = [
    `gsa ${random.pick(names)}`,
    `inputs ${inputs.join(' , ')}`,
    `outputs ${outputs.join(' , ')}`,
    `micro ${micro} = ${outputs[0]} , ${outputs[1]}`,
    `chart ${callee} { ${callee} : ${step()} }`,
    random.pick(['mealy', 'moore', 'conditions 2 , repeat']),
  ];
  const text = [`${placed[0]} :`, ...declarations.map((declaration) => `${declaration} ${block(1)}`)].join(' ');
  return text.replaceAll(' ', () => random.pick([' ', ' ', '\n', ' # a comment\n']));
}
