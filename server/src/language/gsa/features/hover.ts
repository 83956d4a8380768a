// Hovers, and the lens with the machine's figures.
import type { CodeLensProvider, HoverProvider, LangiumServices } from 'langium/lsp';
import type { Position } from 'vscode-languageserver';
import { counted, listed } from '../../../engine/base/wording.js';
import type { MarkedChart } from '../../../engine/model/flowchart.js';
import type { Span } from '../../../engine/model/machine/problem.js';
import { START_OF_FILE } from '../../common/problems.js';
import { touches } from '../../lsp/convert.js';
import { machineLenses } from '../../metrics/code-lens.js';
import { describeCodes } from '../../metrics/codes-hover.js';
import { figuresOf } from '../../metrics/figures.js';
import { bullets, hoverOf, literal, paragraphs } from '../../metrics/markdown.js';
import { describeState } from '../../metrics/state-hover.js';
import { isLowered, type GsaModel, type Named } from '../chart/model.js';
import { fieldsByLine } from '../numbered/rows.js';
import { NOUNS } from '../readable/names.js';
import { isComment, spanOfToken, tokensOf } from '../readable/parser.js';
import { modelOf } from './document.js';
import { DECLARATION_WORDS, STATEMENT_WORDS } from './keywords.js';
import { markedSpans } from './marks.js';
import { nameAt } from './navigation.js';

const MOST_PARTS = 24;
/** A hover on one of these is about the whole machine. */
const HEADER_WORDS = ['gsa', 'mealy', 'moore', 'inputs', 'outputs', 'codes'];

export function createHoverProvider({ shared }: LangiumServices): HoverProvider {
  return {
    async getHoverContent(document, { position, textDocument: { uri } }) {
      const model = modelOf(document);
      const found = nameAt(model, position);
      if (found)
        return hoverOf(
          paragraphs(describeName(model, found.named), describeStateAt(model, found.span, found.named)),
          found.span,
        );
      const words = wordsOf(model);
      const word = words.find(({ span }) => touches(span, { start: position, end: position }));
      if (!word) return undefined;
      const meaning = DECLARATION_WORDS.get(word.text) ?? STATEMENT_WORDS.get(word.text);
      if (isLowered(model) && (model.form === 'numbered' ? word === words[0] : HEADER_WORDS.includes(word.text))) {
        return hoverOf(
          paragraphs(describeChart(model.chart), describeCodes(await figuresOf(shared, uri, model.machine))),
          word.span,
        );
      }
      const markdown = paragraphs(
        meaning,
        describeStateAt(model, word.span, isInCodes(model, position) ? { kind: 'label', name: word.text } : undefined),
      );
      return markdown === '' ? undefined : hoverOf(markdown, word.span);
    },
  };
}

/** The lens stands above the first line that is no comment. */
export function createCodeLensProvider({ shared }: LangiumServices): CodeLensProvider {
  return {
    async provideCodeLens(document, { textDocument: { uri } }) {
      const model = modelOf(document);
      if (!isLowered(model)) return [];
      return machineLenses(
        uri,
        wordsOf(model).at(0)?.span ?? START_OF_FILE,
        model.machine,
        await figuresOf(shared, uri, model.machine),
      );
    },
  };
}

function wordsOf({ form, text }: GsaModel): { text: string; span: Span }[] {
  if (form === 'numbered') return fieldsByLine(text).flat();
  return tokensOf(text)
    .filter((token) => !isComment(token))
    .map((token) => ({ text: token.image, span: spanOfToken(token) }));
}

function isInCodes({ codeStatements }: GsaModel, position: Position): boolean {
  return codeStatements.some((span) => touches(span, { start: position, end: position }));
}

function describeChart({ marking, vertices }: MarkedChart): string {
  const count = (kind: string): number => vertices.filter((vertex) => vertex.kind === kind).length;
  const size = `${counted(count('operator'), 'step')} and ${counted(count('condition'), 'test')}`;
  return `**${marking === 'moore' ? 'Moore' : 'Mealy'} flowchart** of ${size}`;
}

function describeName({ chart, form }: GsaModel, { kind, name, meaning, parts = [], uses }: Named): string {
  const noun = NOUNS[kind][0].toUpperCase() + NOUNS[kind].slice(1);
  const meanings = new Map(chart?.outputs.map((output) => [output.name, output.meaning]));
  const withMeaning = (part: string): string =>
    literal(part) + (meanings.get(part) ? `: ${literal(meanings.get(part)!)}` : '');
  const count = uses.length + Number(form === 'numbered' && kind !== 'vertex');
  return paragraphs(
    `**${noun}** ${literal(name)}${meaning ? `: ${literal(meaning)}` : ''}, used ${count === 1 ? 'once' : `${count} times`}`,
    bullets([
      ...parts.slice(0, MOST_PARTS).map(withMeaning),
      parts.length > MOST_PARTS && `and ${parts.length - MOST_PARTS} more`,
    ]),
  );
}

/** The state that a label names, or else the one that is marked at a word. */
function describeStateAt(
  model: GsaModel,
  { line, column }: Span,
  named?: Pick<Named, 'kind' | 'name'>,
): string | undefined {
  if (!isLowered(model)) return undefined;
  const { machine } = model;
  if (named?.kind === 'label') {
    return machine.states.includes(named.name) ? describeState(machine, machine.states.indexOf(named.name)) : undefined;
  }
  const isHere = (span: Span): boolean => span.line === line && (model.form === 'numbered' || span.column === column);
  const [state, ...others] = [...markedSpans(model)].find(([span]) => isHere(span))?.[1] ?? [];
  if (state === undefined) return undefined;
  const also = listed(others.map((other) => literal(machine.states[other])));
  return paragraphs(describeState(machine, state), also && `Also marked here: ${also}`);
}
