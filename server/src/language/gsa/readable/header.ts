// The declarations of a readable chart.
import type { Bound, Flowchart, Signal } from '../../../engine/model/flowchart.js';
import type { TextLines } from '../../common/edits.js';
import { LIMITS, overLimit } from '../../common/limits.js';
import { problem, quoted } from '../../common/problems.js';
import type { ConditionBound, Item, Micro, Name } from '../../generated/ast.js';
import type { Finding, Named } from '../chart/model.js';
import type { Names } from './names.js';
import { nameOf, spanOfNode } from './tokens.js';

export interface Header {
  readonly frame: Omit<Flowchart, 'vertices'>;
  /** The column of each input and output, and the columns of each microinstruction. */
  readonly columns: ReadonlyMap<Named, readonly number[]>;
}

const DECLARATIONS = ['Title', 'MarkingChoice', 'Signals', 'Micro', 'Codes', 'ConditionBound'];

/** The last line of the declarations at the top; 0 if there are none, or if a statement shares that line. */
export function headerEndOf(items: readonly Item[]): number {
  const firstOther = items.find(({ $type }) => !DECLARATIONS.includes($type));
  const limit = firstOther ? spanOfNode(firstOther).line : Infinity;
  const top = items.slice(0, firstOther && items.indexOf(firstOther)).map(spanOfNode);
  return top.findLast(({ endLine }, index) => endLine < (top.at(index + 1)?.line ?? limit))?.endLine ?? 0;
}

export function readHeader(
  items: readonly Item[],
  fallbackName: string,
  source: TextLines,
  names: Names,
  findings: Finding[],
): Header {
  const only = <Type extends Item['$type']>(type: Type, what: string): Extract<Item, { $type: Type }> | undefined => {
    const [first, ...more] = items.filter((item): item is Extract<Item, { $type: Type }> => item.$type === type);
    for (const item of more) {
      const message = `line ${spanOfNode(first).line} gives ${what} already`;
      findings.push(problem('duplicate-definition', spanOfNode(item), message));
    }
    return first;
  };
  const columns = new Map<Named, readonly number[]>();
  const signalsOf = (kind: 'input' | 'output'): Signal[] => {
    const nodes = items.flatMap((item) => (item.$type === 'Signals' && item.side === `${kind}s` ? item.names : []));
    const most = LIMITS[`${kind}s`];
    if (nodes.length > most) {
      findings.push(problem('too-large', spanOfNode(nodes[most]), `the flowchart has ${overLimit(`${kind}s`, most)}`));
    }
    const declared = nodes.flatMap(
      (node, index) => names.declare(kind, node, { meaning: meaningOf(node, nodes[index - 1], source) }) ?? [],
    );
    declared.forEach((named, column) => columns.set(named, [column]));
    return declared.map(({ name, meaning }) => ({ name, meaning }));
  };
  const inputs = signalsOf('input');
  const outputs = signalsOf('output');
  for (const item of items) if (item.$type === 'Micro') readMicro(item, outputs, names, columns);
  const title = only('Title', 'the name')?.title;
  const bound = only('ConditionBound', 'the bound on conditions');
  const marking = only('MarkingChoice', 'the marking')?.marking ?? 'mealy';
  const name = title ? nameOf(title) : fallbackName;
  return { frame: { name, marking, bound: bound && boundOf(bound, findings), inputs, outputs }, columns };
}

/** A microinstruction may be built from earlier ones, so none can contain itself. */
function readMicro(
  item: Micro,
  outputs: readonly Signal[],
  names: Names,
  columns: Map<Named, readonly number[]>,
): void {
  const parts = item.parts.flatMap((part) => names.use(['output', 'micro'], part) ?? []);
  const raised = columnsOf(parts, columns);
  const named = names.declare('micro', item.micro, {
    extent: spanOfNode(item),
    parts: raised.map((column) => outputs[column].name),
  });
  if (named) columns.set(named, raised);
}

export function columnsOf(parts: readonly Named[], columns: Header['columns']): number[] {
  return [...new Set(parts.flatMap((part) => columns.get(part) ?? []))];
}

/** The comment after a signal that has its line to itself. */
function meaningOf(node: Name, previous: Name | undefined, { lines }: TextLines): string | undefined {
  const { line, endColumn } = spanOfNode(node);
  if (previous && spanOfNode(previous).line === line) return undefined;
  return /^[\s,;]*(?:#|\/\/)(.*)/.exec(lines[line - 1].slice(endColumn - 1))?.[1].trim() || undefined;
}

function boundOf({ most, treatment }: ConditionBound, findings: Finding[]): Bound {
  const conditions = Number(most.text);
  const outputs = treatment ? nameOf(treatment) : 'zero';
  if (conditions < 1) {
    findings.push(problem('syntax-error', spanOfNode(most), 'a transition must be allowed at least 1 condition'));
  }
  if (treatment && outputs !== 'zero' && outputs !== 'repeat') {
    const advice =
      outputs === 'hold'
        ? '; a holding register is hardware, which synthesis adds with --max-conditions and --between hold'
        : '';
    const message = `expected 'zero' or 'repeat', but found ${quoted(outputs)}${advice}`;
    findings.push(problem('syntax-error', spanOfNode(treatment), message));
  }
  return { conditions, outputs: outputs === 'repeat' ? outputs : 'zero' };
}
