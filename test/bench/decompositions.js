// The smallest pair of each form with whole states and with split ones, and the PLA area of the cascades.
// Options: --effort LEVEL.
import { parse } from 'node:path';
import { loadMachine } from '../../server/src/cli/shared/input.js';
import { sum } from '../../server/src/engine/base/collections.js';
import { isInputError } from '../../server/src/engine/base/errors.js';
import { FORMS } from '../../server/src/engine/methods/pla-networks/structure/decompositions.js';
import { minimizeStates } from '../../server/src/engine/passes/minimization/minimize-states.js';
import { build, viewed } from '../support/pla.js';
import { printRow } from './peers.js';

const WIDTH = 12;
const sizeOf = (pair) => (pair.includes('×') ? sum(pair.split('×').map(Number)) : Infinity);

export async function run({ files, options: { effort = 'quick' } }) {
  const areaOf = (machine, options) =>
    build(machine, { effort, ...options }).then(
      ({ figures }) => figures.plaArea,
      (error) => (isInputError(error) ? undefined : Promise.reject(error)),
    );
  printRow('machine', ['states', ...FORMS.flatMap((form) => [form, 'split']), 'area', 'split', 'one PLA'], WIDTH);
  const lines = [];
  for (const file of files) {
    const { machine } = minimizeStates(loadMachine(file), { effort, seed: 1 });
    const [whole, split] = Object.values((await viewed('decompositions', machine, { effort })).tables);
    const pairs = FORMS.map((_, form) => [whole[form][1], split[form][1]]);
    const [before, after] = pairs[FORMS.indexOf('cascade')].map(sizeOf);
    const areas = [];
    if (after < before) {
      for (const split of ['never', 'smaller'])
        areas.push(await areaOf(machine, { arch: 'cascade', parameters: { split } }));
      areas.push(await areaOf(machine, {}));
    }
    printRow(parse(file).name, [machine.states.length, ...pairs.flat(), ...areas], WIDTH);
    lines.push(pairs.map((pair) => pair.map(sizeOf)));
  }
  for (const [at, form] of FORMS.entries()) {
    const count = (holds) => lines.filter((sizes) => holds(...sizes[at])).length;
    const [found, only] = [
      count((whole) => whole < Infinity),
      count((whole, split) => whole === Infinity && split < whole),
    ];
    const smaller = count((whole, split) => split < whole) - only;
    console.log(`${form}: ${found} with whole states, ${only} more with split ones, and ${smaller} get smaller`);
  }
}
