// The checks that need to know how a numbered chart is written.
import { problem, quoted, quotedList } from '../../common/problems.js';
import { spanFrom } from '../../common/spans.js';
import type { Finding } from '../chart/model.js';
import { ownColumns, usedNumbers } from './columns.js';
import type { VertexRow } from './rows.js';
import { rowsRaising, type Sheet } from './sheets.js';

export function unreachable({ number, label }: VertexRow): Finding {
  const message = `no path from Begin leads to vertex ${number.text}`;
  return problem('unreachable-vertex', spanFrom(number.span, label.span), message);
}

export function callsLeftIn(sheet: Sheet): Finding[] {
  return [...sheet.callees].map(([number, stem]) => {
    const [{ label }] = rowsRaising(sheet, number);
    const message = `y${number} names the chart ${quoted(stem)}, but is an ordinary output unless calls are expanded`;
    return problem('unexpanded-call', label.span, message);
  });
}

export function unusedIn(sheet: Sheet): Finding[] {
  const unused = (['x', 'y'] as const).flatMap((letter) => {
    const used = new Set(usedNumbers(sheet, letter));
    const { signals } = ownColumns(sheet, letter);
    return signals.filter((_, column) => !used.has(column + 1)).map(({ name }) => name);
  });
  if (unused.length === 0) return [];
  const { span } = sheet.rows.get(0)!.label;
  return [{ ...problem('unused-name', span, `no vertex uses ${quotedList(unused)}`), severity: 'info' }];
}
