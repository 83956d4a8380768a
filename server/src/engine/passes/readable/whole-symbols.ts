import type { CasesCell, Condition, Outputs } from '../../model/circuit/cases.js';
import { hasLiteral, type Cube } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import { binaryInputCount, endsInSymbols, inputsBySymbol } from '../../model/machine/symbols.js';

/** The cell with tests for whole symbols, which HDL can name. It differs only under unused codes. */
export function testingWholeSymbols(cell: CasesCell, machine: Machine): CasesCell {
  if (!machine.inputSymbols || !endsInSymbols(machine)) return cell;
  const cubesFor = (cube: Cube): Cube[] =>
    hasLiteral(cube.slice(binaryInputCount(machine))) ? inputsBySymbol(machine, cube) : [cube];
  const whole = <Item extends { readonly when: Condition }>(item: Item): Item => {
    const cubes = [...new Set(item.when.cubes.flatMap(cubesFor))].sort();
    return cubes.length > 0 ? { ...item, when: { ...item.when, cubes } } : item;
  };
  const acting = <Item extends Outputs>(item: Item): Item => ({ ...item, actions: item.actions.map(whole) });
  return {
    ...cell,
    branches: cell.branches.map((branch) => ({ ...acting(branch), transitions: branch.transitions.map(whole) })),
    rules: cell.rules.map((rule) => ({ ...whole(rule), outputs: rule.outputs.map(acting) })),
  };
}
