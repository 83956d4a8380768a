// The area of each architecture made of PLAs, or with --size 16,8,48 the devices that it takes. Options: --effort
// LEVEL.
import { parse } from 'node:path';
import { loadMachine } from '../../server/src/cli/shared/input.js';
import { sum } from '../../server/src/engine/base/collections.js';
import { isInputError } from '../../server/src/engine/base/errors.js';
import { PLA_ARCHITECTURES } from '../../server/src/engine/methods/pla-networks/architectures/list.js';
import { build } from '../support/pla.js';
import { printRow } from './peers.js';

const NAMES = ['logic', ...PLA_ARCHITECTURES.map(({ name }) => name)];
const WIDTH = 16;

export async function run({ files, options: { effort = 'quick', size } }) {
  const costOf = async (machine, arch) => {
    try {
      const { figures } = await build(machine, {
        arch,
        effort,
        minimize: true,
        parameters: size && { 'pla-size': size },
      });
      return size ? figures.plas : figures.plaArea;
    } catch (error) {
      if (isInputError(error)) return undefined;
      throw error;
    }
  };
  printRow('machine', NAMES, WIDTH);
  const lines = [];
  for (const file of files) {
    const [machine, costs] = [loadMachine(file), []];
    for (const arch of NAMES) costs.push(await costOf(machine, arch));
    printRow(parse(file).name, costs, WIDTH);
    lines.push(costs);
  }
  const summary = (label, figure) =>
    printRow(
      label,
      NAMES.map((_, at) =>
        figure(
          lines.filter((costs) => costs[at] !== undefined),
          at,
        ),
      ),
      WIDTH,
    );
  summary('applies to', (applied) => applied.length);
  summary('beats logic on', (applied, at) => applied.filter((costs) => costs[at] < costs[0]).length);
  summary('total', (applied, at) => sum(applied.map((costs) => costs[at])));
  summary('logic on those', (applied) => sum(applied.map((costs) => costs[0])));
}
