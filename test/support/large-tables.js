// Large tables as KISS2 text, for trying the product at scale.
import { Random } from '../../server/src/engine/base/random.js';
import { withColumn } from '../../server/src/engine/model/machine/cube.js';

/**
 * A random table with five rows a state, every state reachable. `loose` is the share of don't-cares among the outputs.
 */
export function largeTable(rows, { inputs = 8, outputs = 8, loose = 0.1 } = {}) {
  const random = new Random(rows);
  const states = rows / 5;
  const columns = Array.from({ length: inputs }, (_, column) => column);
  const lines = [`.i ${inputs}`, `.o ${outputs}`];
  for (let from = 0; from < states; from++) {
    const cubes = ['-'.repeat(inputs)];
    while (cubes.length < 5) {
      const cube = cubes.shift();
      const column = random.pick(columns.filter((free) => cube[free] === '-'));
      cubes.push(withColumn(cube, column, '0'), withColumn(cube, column, '1'));
    }
    cubes.forEach((cube, index) => {
      const output = Array.from({ length: outputs }, () => (random.fraction() < loose ? '-' : random.below(2))).join(
        '',
      );
      lines.push(`${cube} s${from} s${index === 0 ? (from + 1) % states : random.below(states)} ${output}`);
    });
  }
  return `${lines.join('\n')}\n`;
}
