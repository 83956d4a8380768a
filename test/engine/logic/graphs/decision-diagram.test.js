import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { DecisionDiagram } from '../../../../server/src/engine/logic/graphs/decision-diagram.js';
import { contains } from '../../../../server/src/engine/model/machine/cube.js';
import { allVectors } from '../../../support/machines.js';

const WIDTH = 6;
const VECTORS = allVectors(WIDTH);
const OPERATIONS = { and: (a, b) => a & b, or: (a, b) => a | b, without: (a, b) => a & ~b };

describe('DecisionDiagram', () => {
  it('agrees with truth tables, and gives equal functions one number', () => {
    const random = new Random(1);
    const diagram = new DecisionDiagram('the test');
    const functions = range(WIDTH).map((variable) => ({
      node: diagram.variable(variable),
      table: VECTORS.map((vector) => Number(vector[variable])),
    }));
    const nodesByTable = new Map();
    for (let step = 0; step < 1500; step++) {
      const [name, operation] = random.pick(Object.entries(OPERATIONS));
      const a = random.pick(functions);
      const b = random.pick(functions);
      const node = diagram[name](a.node, b.node);
      const table = a.table.map((value, entry) => operation(value, b.table[entry]));
      const cubes = [...diagram.cubes(node, WIDTH)];
      const hits = VECTORS.map((vector) => cubes.filter((cube) => contains(cube, vector)).length);
      assert.deepEqual(hits, table);
      if (nodesByTable.has(table.join())) {
        assert.equal(node, nodesByTable.get(table.join()));
      } else {
        nodesByTable.set(table.join(), node);
        functions.push({ node, table });
      }
    }
  });

  it('takes hundreds of variables', () => {
    const diagram = new DecisionDiagram('the test');
    const variables = range(300).map((variable) => diagram.variable(variable));
    const all = variables.reduceRight((rest, variable) => diagram.and(variable, rest));
    assert.deepEqual([...diagram.cubes(all, 300)], ['1'.repeat(300)]);
  });
});
