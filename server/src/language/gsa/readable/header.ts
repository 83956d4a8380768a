// The declarations of a readable chart.
import { counted } from '../../../engine/base/wording.js';
import type { Bound, Flowchart } from '../../../engine/model/flowchart.js';
import type { ConditionBound, Item } from '../../generated/ast.js';
import { readAssertion } from './assertions.js';
import type { Declaration } from './kinds.js';
import type { Describe } from './names.js';
import { literalOf, shown, widthOf, type Literal } from './numbers.js';
import type { Layout } from './ports.js';
import { isMoreThanName, valuesSetBy } from './settings.js';
import type { Surroundings } from './surroundings.js';
import { spanOfNode, textOf } from './tokens.js';

const DECLARATIONS = ['Title', 'MarkingChoice', 'Signals', 'Constant', 'Micro', 'Codes', 'ConditionBound', 'Assert'];

/** Of a wider constant, the binary digits would be too many to read. */
const MOST_BITS_SPELT = 16;

/** The last line of the declarations at the top; 0 if there are none, or if a statement shares that line. */
export function headerEndOf(items: readonly Item[]): number {
  const firstOther = items.find(({ $type }) => !DECLARATIONS.includes($type));
  const limit = firstOther ? spanOfNode(firstOther).line : Infinity;
  const top = items.slice(0, firstOther && items.indexOf(firstOther)).map(spanOfNode);
  return top.findLast(({ endLine }, index) => endLine < (top.at(index + 1)?.line ?? limit))?.endLine ?? 0;
}

/** Also leaves the microinstructions in the surroundings. */
export function readHeader(
  items: readonly Item[],
  fallbackName: string,
  around: Surroundings,
): Omit<Flowchart, 'vertices'> {
  for (const item of items) if (item.$type === 'Micro') around.micros.set(item, valuesSetBy(item.parts, around));
  const bound = items.find((item) => item.$type === 'ConditionBound');
  const defaults = around.ports.defaults();
  const assertions = items.filter((item) => item.$type === 'Assert').map((item) => readAssertion(item, around));
  return {
    name: items.find((item) => item.$type === 'Title')?.title ?? fallbackName,
    marking: items.find((item) => item.$type === 'MarkingChoice')?.marking ?? 'mealy',
    bound: bound && boundOf(bound),
    ...around.ports.signals,
    ...(defaults !== undefined && { defaults }),
    ...(assertions.length > 0 && { assertions }),
  };
}

function boundOf({ most, treatment }: ConditionBound): Bound {
  return { conditions: Number(most.text), outputs: treatment?.text === 'repeat' ? 'repeat' : 'zero' };
}

export function describeDeclaration(
  node: Declaration,
  { ports, micros, constants }: Surroundings,
): ReturnType<Describe> {
  switch (node.$type) {
    case 'Port': {
      const layout = ports.layouts.get(node);
      return layout ? { meaning: layout.meaning, facts: factsOfPort(layout) } : {};
    }
    case 'Micro': {
      const values = micros.get(node) ?? [];
      const isPlain = !node.parts.some(isMoreThanName) && values.every(([, value]) => value === '1');
      return { parts: isPlain ? values.map(([column]) => ports.signals.outputs[column].name) : node.parts.map(textOf) };
    }
    case 'Constant': {
      const value = constants.valueOfConstant(node);
      return value ? { facts: factsOfValue(value) } : {};
    }
    default:
      return {};
  }
}

function factsOfPort({ bounds, width, default: given }: Layout): string | undefined {
  const size = bounds && `${counted(width, 'bit')} [${bounds.high}:${bounds.low}]`;
  const resting = given && `${given.length === 1 ? given : shown(literalOf(`0b${given}`)!)} by default`;
  return [size, resting].filter(Boolean).join(', ') || undefined;
}

function factsOfValue(value: Literal): string {
  const { number, open } = value;
  if (open !== 0n || number < 2n) return shown(value);
  const binary = widthOf(value) <= MOST_BITS_SPELT ? ` = 0b${number.toString(2)}` : '';
  return `${shown(value)} = 0x${number.toString(16)}${binary}`;
}
