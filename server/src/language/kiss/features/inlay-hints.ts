import type { InlayHintProvider } from 'langium/lsp';
import { InlayHintKind } from 'vscode-languageserver';
import type { Bits } from '../../../engine/model/machine/cube.js';
import { ANY_STATE } from '../../../engine/model/machine/machine.js';
import { rangeOf } from '../../lsp/convert.js';
import { spanOf } from '../reading/model.js';
import { modelOf } from './document.js';

const MOST_BITS_SHOWN = 12;

/** Each state of a row is followed by its code. All hints are of one width, so the columns stay in line. */
export const inlayHintProvider: InlayHintProvider = {
  getInlayHints(document, { range: { start, end } }) {
    const { machine, rows } = modelOf(document);
    const labels = machine?.codes && labelsOf(machine.codes);
    if (!labels) return [];
    const shown = [...rows].filter(
      ([, { statement }]) => statement.endLine > start.line && statement.line <= end.line + 1,
    );
    return shown.flatMap(([row, fields]) =>
      (['from', 'to'] as const).map((role) => ({
        position: rangeOf(spanOf(fields[role])).end,
        label: row[role] === ANY_STATE ? '-'.repeat(labels[0].length) : labels[row[role]],
        kind: InlayHintKind.Type,
        paddingLeft: true,
      })),
    );
  },
};

/** Long codes would push the table out of view: one-hot ones show as the number of their bit, and others not at all. */
function labelsOf(codes: readonly Bits[]): readonly string[] | undefined {
  const width = codes[0].length;
  if (width <= MOST_BITS_SHOWN) return codes;
  if (!codes.every((code) => /^0*10*$/.test(code))) return undefined;
  return codes.map((code) => `bit ${String(width - 1 - code.indexOf('1')).padStart(String(width - 1).length, '0')}`);
}
