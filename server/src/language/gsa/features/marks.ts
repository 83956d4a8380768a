// The state marks of a chart, in its text.
import type { InlayHintProvider } from 'langium/lsp';
import { InlayHintKind } from 'vscode-languageserver';
import { groupBy } from '../../../engine/base/collections.js';
import { listed } from '../../../engine/base/wording.js';
import { activeStands, BEGIN } from '../../../engine/model/flowchart.js';
import type { StateId } from '../../../engine/model/machine/machine.js';
import type { Span } from '../../../engine/model/machine/problem.js';
import { textLinesOf } from '../../common/edits.js';
import { FEW_NAMES } from '../../common/problems.js';
import { isLowered, type LoweredModel } from '../chart/model.js';
import { modelOf } from './document.js';
import { MARKING_NAMES } from './keywords.js';

const MOST_BITS_SHOWN = 12;
/** How far back on its line the word that introduces a condition is sought. */
const LONGEST_LEAD = 80;

/** Each marked piece of text with its states: several in a fork, or where a sub-chart is called twice. */
export function markedSpans({ chart: { marks, vertices }, text, form, switches }: LoweredModel): Map<Span, StateId[]> {
  const { lines } = textLinesOf(text);
  const stands = marks.flatMap((mark, state) => activeStands(vertices, mark).map(({ vertex }) => ({ vertex, state })));
  const placed = stands.flatMap(({ vertex, state }) => {
    const own = vertices[vertex].span ?? vertices[vertices[BEGIN].next[0]].span;
    if (!own) return [];
    const span = switches?.get(own) ?? own;
    // A condition's mark stands before the word that introduces it.
    const before = lines[span.line - 1].slice(Math.max(0, span.column - LONGEST_LEAD), span.column - 1);
    const lead = form === 'numbered' ? '' : (/(?:\b(?:if|while|wait)\s*)?(?:[!~(]\s*)*$/.exec(before)?.[0] ?? '');
    return { state, span: { ...span, column: span.column - lead.length } };
  });
  const byPlace = groupBy(placed, ({ span }) => `${span.line}:${span.column}`);
  return new Map([...byPlace.values()].map((here) => [here[0].span, [...new Set(here.map(({ state }) => state))]]));
}

/**
 * A mark reads like the label that would name its state. A state that has its label shows only its code, if it has one.
 */
export const inlayHintProvider: InlayHintProvider = {
  getInlayHints(document, { range: { start, end } }) {
    const model = modelOf(document);
    if (!isLowered(model)) return [];
    const { lines } = textLinesOf(model.text);
    const labels = new Set(model.names.filter(({ kind }) => kind === 'label').map(({ name }) => name));
    const inView = [...markedSpans(model)].filter(([{ line }]) => line > start.line && line <= end.line + 1);
    return inView.flatMap(([{ line, column }, states]) => {
      const texts = states.map((state) => markText(model, state, states.length === 1 ? labels : new Set()));
      if (texts[0] === '') return [];
      const label = listed(texts, FEW_NAMES);
      const hint = { kind: InlayHintKind.Parameter, tooltip: `${MARKING_NAMES[model.chart.marking]} state` } as const;
      if (model.form === 'numbered') {
        const lineEnd = { line: line - 1, character: lines[line - 1].trimEnd().length };
        return { ...hint, position: lineEnd, label, paddingLeft: true };
      }
      return { ...hint, position: { line: line - 1, character: column - 1 }, label: `${label}:`, paddingRight: true };
    });
  },
};

/** A name among the `labels` is left out, since it stands in the text already. */
function markText(
  { machine: { states, codes }, chart }: LoweredModel,
  state: StateId,
  labels: ReadonlySet<string>,
): string {
  const code = codes && codes[state].length <= MOST_BITS_SHOWN ? codes[state] : '';
  if (labels.has(states[state])) return code;
  const name = states[state] + (chart.marks[state].additional ? '*' : '');
  return code ? `${name}=${code}` : name;
}
