// The names of a numbered chart, for navigation and hovers.
import { groupBy } from '../../../engine/base/collections.js';
import { spanFrom } from '../../common/spans.js';
import type { Named } from '../chart/model.js';
import type { VertexRow } from './rows.js';
import { operationsOf, type Sheet } from './sheets.js';

export function namesIn(sheet: Sheet): Named[] {
  const rows = [...sheet.rows.values()];
  return [...vertexNames(rows), ...labelNames(rows, sheet)];
}

function vertexNames(rows: readonly VertexRow[]): Named[] {
  const successors = rows.flatMap((row) => row.successors);
  const targets = groupBy(successors, ({ text }) => Number(text));
  return rows.map(({ number, label }) => ({
    kind: 'vertex',
    name: number.text,
    meaning: label.text,
    definition: number.span,
    extent: spanFrom(number.span, label.span),
    uses: targets.get(Number(number.text))?.map(({ span }) => span) ?? [],
  }));
}

/** The first vertex with a label stands for its definition. */
function labelNames(rows: readonly VertexRow[], sheet: Sheet): Named[] {
  const labelled = rows.filter(({ index }) => index > 0);
  const byLabel = groupBy(labelled, ({ kind, index }) => `${kind === 'operator' ? 'Y' : 'x'}${index}`);
  return [...byLabel].map(([name, [first, ...others]]) => {
    const common = { name, definition: first.label.span, uses: others.map(({ label }) => label.span) };
    if (first.kind === 'condition') return { ...common, kind: 'input', meaning: sheet.legend.x.get(first.index) };
    if (!sheet.legend.instructions) return { ...common, kind: 'output' };
    return { ...common, kind: 'micro', parts: operationsOf(sheet, first).map((number) => `y${number}`) };
  });
}
