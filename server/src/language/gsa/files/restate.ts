// A chart's vertices do not hold its constants, its blocks or the way in which it writes its values. So a chart that
// has any of these is converted by keeping its text.
import { AstUtils, type AstNode } from 'langium';
import { applyEdits, textLinesOf, type Edit } from '../../common/edits.js';
import { isNumbered } from '../chart/forms.js';
import type { ChartOptions } from '../chart/model.js';
import { newDeclaration } from '../readable/edits.js';
import { headerEndOf } from '../readable/header.js';
import { parseGsa } from '../readable/parser.js';
import { spanOfNode } from '../readable/tokens.js';

/** Constants, slices, counts, comparisons and values all have a sum in them. */
const BEYOND_VERTICES = ['Sum', 'Switch', 'With', 'Fork', 'Assert'];

/** The text of a sound chart with the options written into it. Undefined if its vertices say all that it does. */
export function restated(text: string, { defines = {}, marking }: ChartOptions): string | undefined {
  if (isNumbered(text)) return undefined;
  const program = parseGsa(text).value;
  if (!AstUtils.streamAst(program).some(isBeyondVertices)) return undefined;
  const { items } = program;
  const edits = items.flatMap((item): Edit[] => {
    if (item.$type === 'MarkingChoice' && marking) return [{ span: spanOfNode(item), text: marking }];
    if (item.$type !== 'Constant' || !Object.hasOwn(defines, item.name)) return [];
    return [{ span: spanOfNode(item.value), text: defines[item.name] }];
  });
  if (marking === 'moore' && !items.some(({ $type }) => $type === 'MarkingChoice')) {
    edits.push(newDeclaration(textLinesOf(text), headerEndOf(items), [marking]));
  }
  return applyEdits(text, edits);
}

function isBeyondVertices(node: AstNode): boolean {
  return BEYOND_VERTICES.includes(node.$type) || ('open' in node && node.open !== undefined);
}
