import type { Encoding } from '../../model/encoding.js';
import { hasForks, nodeCodes } from '../../model/machine/nodes.js';
import { NODE_ENCODING } from '../../model/options.js';

export const PER_NODE: Encoding = {
  name: NODE_ENCODING,
  description: "one bit per place in each branch of a flowchart's forks",
  group: 'luts',
  searches: false,
  repeatsAnother: (machine) => !hasForks(machine),
  assign: (machine) => [...nodeCodes(machine).codes],
};
