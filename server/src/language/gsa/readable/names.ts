// Where the names of a readable chart are declared and used, and what to do about one that is not declared.
import { closestName } from '../../../engine/logic/analysis/similar-names.js';
import { spelt } from '../../../engine/output/flowchart/readable-form.js';
import { insertLinesAfter, type Edit, type Fix, type TextLines } from '../../common/edits.js';
import { LONGEST_QUOTE, MOST_OF_A_KIND, problem, quoted, suggesting } from '../../common/problems.js';
import type { Program } from '../../generated/ast.js';
import { withFixes, type Finding, type Named, type NameKind } from '../chart/model.js';
import { joiningList, newDeclaration } from './edits.js';
import {
  chartNameAround,
  isUse,
  kindOf,
  kindsWantedBy,
  NOUNS,
  roomAt,
  roomOf,
  type Declaration,
  type Use,
} from './kinds.js';
import { declarationsOf } from './scopes.js';
import { spanOfName, spanOfNode, spanOfReference } from './tokens.js';
import { nodesOf } from './tree.js';

/** Past so many, undefined names are not reported: each would be compared with all names, and few are shown. */
const MOST_UNDEFINED = 2 * MOST_OF_A_KIND;

/** What a declaration is found to mean. */
export type Describe = (declaration: Declaration) => Pick<Named, 'meaning' | 'parts' | 'facts'>;

interface Chart {
  readonly names: readonly Named[];
  readonly source: TextLines;
  readonly headerEnd: number;
}

export function namesIn(program: Program, describe: Describe): { names: Named[]; unresolved: Use[] } {
  const names = new Map<Declaration | undefined, Named>();
  for (const node of declarationsOf(program)) {
    const kind = kindOf(node);
    const scope = kind === 'label' ? chartNameAround(node) : undefined;
    const places = { definition: spanOfName(node), extent: spanOfNode(node), uses: [] };
    names.set(node, { kind, name: node.name, scope, ...places, ...describe(node) });
  }
  const unresolved: Use[] = [];
  for (const use of nodesOf(program).filter(isUse)) {
    const named = names.get(use.target.ref);
    if (named) named.uses.push(spanOfReference(use.target));
    else unresolved.push(use);
  }
  return { names: [...names.values()], unresolved };
}

export function namesMustBeDeclared(unresolved: readonly Use[], chart: Chart): Finding[] {
  return unresolved.slice(0, MOST_UNDEFINED).map((use) => undefinedName(use, chart));
}

function undefinedName(use: Use, chart: Chart): Finding {
  const name = use.target.$refText;
  const span = spanOfReference(use.target);
  const kinds = kindsWantedBy(use);
  const [kind] = kinds;
  const room = roomAt(use, kind);
  const candidates = chart.names.filter((other) => kinds.includes(other.kind) && roomOf(other) === room);
  const meant = closestName(
    name,
    candidates.map((other) => other.name),
  );
  const hint = meant === undefined ? hintAtMisuse(kind, name, chart) : suggesting(meant);
  const code = kind === 'label' ? 'undefined-label' : 'undefined-name';
  return withFixes(
    problem(code, span, `there is no ${NOUNS[kind]} ${quoted(name)}${hint}`),
    meant !== undefined && { title: `Change to ${quoted(meant)}`, edits: [{ span, text: spelt(meant) }] },
    !('slice' in use) && declaring(kind, name, chart),
  );
}

function hintAtMisuse(kind: NameKind, name: string, { names }: Chart): string {
  const actual = names.find((other) => other.name === name)?.kind;
  if (actual === 'label' && kind === 'label') return ' in this chart; a jump cannot enter or leave a sub-chart';
  if (actual === 'chart') return `; a sub-chart is run by 'call ${spelt(name).slice(0, LONGEST_QUOTE)}'`;
  return kind === 'input' && name === 'true' ? "; an endless loop is written 'loop { ... }'" : '';
}

function declaring(kind: NameKind, name: string, chart: Chart): Fix | undefined {
  if (kind === 'label') return undefined;
  return { title: `Declare the ${NOUNS[kind]} ${quoted(name)}`, edits: declarationEdits(kind, spelt(name), chart) };
}

function declarationEdits(kind: NameKind, word: string, { names, source, headerEnd }: Chart): Edit[] {
  if (kind === 'constant') return [newDeclaration(source, headerEnd, [`const ${word} = 1`])];
  if (kind === 'chart') {
    return [insertLinesAfter(source, source.lines.length, [`chart ${word} {`, '  do nothing', '}', ''])];
  }
  const last = names.findLast((other) => other.kind === kind)?.extent;
  return last ? joiningList(last, word, source) : [newDeclaration(source, headerEnd, [`${kind}s ${word}`])];
}
