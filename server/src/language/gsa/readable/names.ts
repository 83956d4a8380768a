// The names of a readable chart: where they are declared and used, and what to do about one that is only one of the two.
import { closestName } from '../../../engine/logic/analysis/similar-names.js';
import type { Span } from '../../../engine/model/machine/problem.js';
import { spelt } from '../../../engine/output/flowchart/readable-form.js';
import {
  insertAt,
  insertLinesAfter,
  insertLinesBefore,
  type Edit,
  type Fix,
  type TextLines,
} from '../../common/edits.js';
import { MOST_OF_A_KIND, problem, quoted } from '../../common/problems.js';
import type { Name } from '../../generated/ast.js';
import { withFixes, type Finding, type Named, type NameKind } from '../chart/model.js';
import { nameOf, spanOfNode } from './parser.js';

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
  return kind === 'label' ? `label ${scope ?? ''}` : kind === 'chart' ? kind : 'signal';
}

export function newDeclaration(source: TextLines, headerEnd: number, lines: readonly string[]): Edit {
  return headerEnd === 0 ? insertLinesBefore(source, 1, lines) : insertLinesAfter(source, headerEnd, lines);
}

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
    const message = `${quoted(named.name)} is already the name of the ${NOUNS[earlier.kind]} in line ${earlier.definition.line}`;
    const related = [{ span: earlier.definition, message: 'the first of that name' }];
    this.findings.push(problem('duplicate-definition', named.definition, message, { related }));
    return undefined;
  }

  /** Undefined, with a finding, unless the name is of one of these kinds. */
  use(kinds: readonly NameKind[], node: Name, scope?: string): Named | undefined {
    const [name, span, room] = [nameOf(node), spanOfNode(node), roomOf({ kind: kinds[0], scope })];
    const named = this.byKey.get(`${room}\n${name}`);
    named?.uses.push(span);
    if (named && kinds.includes(named.kind)) return named;
    const wanted = NOUNS[kinds[0]];
    if (named)
      this.findings.push(
        problem(
          'undefined-name',
          span,
          `${quoted(name)} is no ${wanted}, but the ${NOUNS[named.kind]} of line ${named.definition.line}`,
        ),
      );
    else if (this.findings.length <= 2 * MOST_OF_A_KIND)
      this.findings.push(this.undefinedName(name, span, kinds, room));
    return undefined;
  }

  private undefinedName(name: string, span: Span, kinds: readonly NameKind[], room: string): Finding {
    const [kind] = kinds;
    const candidates = this.all.filter((other) => kinds.includes(other.kind) && roomOf(other) === room);
    const meant = closestName(
      name,
      candidates.map((other) => other.name),
    );
    const elsewhere = this.all.find((other) => other.name === name);
    const hint =
      meant !== undefined
        ? `; did you mean ${quoted(meant)}?`
        : elsewhere?.kind === 'label' && kind === 'label'
          ? ' in this chart; a jump cannot enter or leave a sub-chart'
          : elsewhere?.kind === 'chart'
            ? `; a sub-chart is run by 'call ${spelt(name).slice(0, 72)}'`
            : kind === 'input' && name === 'true'
              ? "; an endless loop is written 'loop { ... }'"
              : '';
    return withFixes(
      problem(
        kind === 'label' ? 'undefined-label' : 'undefined-name',
        span,
        `there is no ${NOUNS[kind]} ${quoted(name)}${hint}`,
      ),
      meant !== undefined && { title: `Change to ${quoted(meant)}`, edits: [{ span, text: spelt(meant) }] },
      this.declaring(kind, name),
    );
  }

  private declaring(kind: NameKind, name: string): Fix | undefined {
    const title = `Declare the ${NOUNS[kind]} ${quoted(name)}`;
    const { source } = this;
    if (kind === 'chart') {
      return {
        title,
        edits: [insertLinesAfter(source, source.lines.length, [`chart ${spelt(name)} {`, '  do nothing', '}', ''])],
      };
    }
    if (kind === 'label') return undefined;
    const last = this.all.findLast((other) => other.kind === kind)?.definition;
    if (!last) return { title, edits: [newDeclaration(source, this.headerEnd, [`${kind}s ${spelt(name)}`])] };
    const line = source.lines[last.line - 1];
    if (!/^\s*(#|\/\/)/.test(line.slice(last.endColumn - 1))) {
      return { title, edits: [insertAt(last.line, last.endColumn, `, ${spelt(name)}`)] };
    }
    // The comment stays with the name that it explains.
    const indent = /^\s*/.exec(line)![0] || '  ';
    return {
      title,
      edits: [insertAt(last.line, last.endColumn, ','), insertLinesAfter(source, last.line, [indent + spelt(name)])],
    };
  }
}

/** Removes a stretch of text, with its lines where it has them to itself. */
export function removal({ lines }: TextLines, span: Span): Edit {
  const [before, after] = [
    lines[span.line - 1].slice(0, span.column - 1),
    lines[span.endLine - 1].slice(span.endColumn - 1),
  ];
  if (before.trim() === '' && /^\s*;?\s*$/.test(after) && span.endLine < lines.length) {
    return { span: { line: span.line, column: 1, endLine: span.endLine + 1, endColumn: 1 }, text: '' };
  }
  return { span: { ...span, endColumn: span.endColumn + /^\s*;?\s*/.exec(after)![0].length }, text: '' };
}
