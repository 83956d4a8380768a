// The names of a readable chart: where they are declared and used, and what to do about one that is only one of the
// two.
import { closestName } from '../../../engine/logic/analysis/similar-names.js';
import type { Span } from '../../../engine/model/machine/problem.js';
import { spelt } from '../../../engine/output/flowchart/readable-form.js';
import { insertLinesAfter, type Edit, type Fix, type TextLines } from '../../common/edits.js';
import { LONGEST_QUOTE, MOST_OF_A_KIND, problem, quoted, suggesting } from '../../common/problems.js';
import type { Name } from '../../generated/ast.js';
import { withFixes, type Finding, type Named, type NameKind } from '../chart/model.js';
import { joiningList, newDeclaration } from './edits.js';
import { nameOf, spanOfNode } from './tokens.js';

export const NOUNS: Readonly<Record<NameKind, string>> = {
  input: 'input',
  output: 'output',
  micro: 'microinstruction',
  label: 'label',
  chart: 'sub-chart',
  vertex: 'vertex',
};

/** Signals and microinstructions share their names. Sub-charts have their own, and so have the labels of each chart. */
export function roomOf({ kind, scope }: Pick<Named, 'kind' | 'scope'>): string {
  if (kind === 'label') return `label ${scope ?? ''}`;
  return kind === 'chart' ? 'chart' : 'signal';
}

/**
 * Past so many findings, undefined names are not reported: each would be compared with all names, and few are shown.
 */
const MOST_FINDINGS = 2 * MOST_OF_A_KIND;

export class Names {
  readonly all: Named[] = [];
  private readonly byKey = new Map<string, Named>();

  constructor(
    private readonly source: TextLines,
    private readonly headerEnd: number,
    private readonly findings: Finding[],
  ) {}

  /** Undefined if the name is taken. */
  declare(kind: NameKind, node: Name, more: Partial<Named> = {}): Named | undefined {
    const named: Named = { kind, name: nameOf(node), definition: spanOfNode(node), uses: [], ...more };
    const key = `${roomOf(named)}\n${named.name}`;
    const earlier = this.byKey.get(key);
    if (!earlier) {
      this.byKey.set(key, named);
      this.all.push(named);
      return named;
    }
    const owner = `the ${NOUNS[earlier.kind]} in line ${earlier.definition.line}`;
    const message = `${quoted(named.name)} is already the name of ${owner}`;
    const related = [{ span: earlier.definition, message: 'the first of that name' }];
    this.findings.push(problem('duplicate-definition', named.definition, message, { related }));
    return undefined;
  }

  /** Undefined, with a finding, unless the name is of one of these kinds. */
  use(kinds: readonly NameKind[], node: Name, scope?: string): Named | undefined {
    const name = nameOf(node);
    const span = spanOfNode(node);
    const room = roomOf({ kind: kinds[0], scope });
    const named = this.byKey.get(`${room}\n${name}`);
    named?.uses.push(span);
    if (named && kinds.includes(named.kind)) return named;
    if (named) {
      const owner = `the ${NOUNS[named.kind]} of line ${named.definition.line}`;
      this.findings.push(problem('undefined-name', span, `${quoted(name)} is no ${NOUNS[kinds[0]]}, but ${owner}`));
    } else if (this.findings.length <= MOST_FINDINGS) {
      this.findings.push(this.undefinedName(name, span, kinds, room));
    }
    return undefined;
  }

  private undefinedName(name: string, span: Span, kinds: readonly NameKind[], room: string): Finding {
    const [kind] = kinds;
    const candidates = this.all.filter((other) => kinds.includes(other.kind) && roomOf(other) === room);
    const candidateNames = candidates.map((other) => other.name);
    const meant = closestName(name, candidateNames);
    const hint = meant === undefined ? this.hintAtMisuse(kind, name) : suggesting(meant);
    const code = kind === 'label' ? 'undefined-label' : 'undefined-name';
    return withFixes(
      problem(code, span, `there is no ${NOUNS[kind]} ${quoted(name)}${hint}`),
      meant !== undefined && { title: `Change to ${quoted(meant)}`, edits: [{ span, text: spelt(meant) }] },
      this.declaring(kind, name),
    );
  }

  private hintAtMisuse(kind: NameKind, name: string): string {
    const actual = this.all.find((other) => other.name === name)?.kind;
    if (actual === 'label' && kind === 'label') return ' in this chart; a jump cannot enter or leave a sub-chart';
    if (actual === 'chart') return `; a sub-chart is run by 'call ${spelt(name).slice(0, LONGEST_QUOTE)}'`;
    return kind === 'input' && name === 'true' ? "; an endless loop is written 'loop { ... }'" : '';
  }

  private declaring(kind: NameKind, name: string): Fix | undefined {
    if (kind === 'label') return undefined;
    return { title: `Declare the ${NOUNS[kind]} ${quoted(name)}`, edits: this.declarationEdits(kind, spelt(name)) };
  }

  private declarationEdits(kind: NameKind, word: string): Edit[] {
    const { source } = this;
    if (kind === 'chart') {
      return [insertLinesAfter(source, source.lines.length, [`chart ${word} {`, '  do nothing', '}', ''])];
    }
    const last = this.all.findLast((other) => other.kind === kind)?.definition;
    return last ? joiningList(last, word, source) : [newDeclaration(source, this.headerEnd, [`${kind}s ${word}`])];
  }
}
