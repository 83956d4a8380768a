import type { HoverProvider, LangiumServices } from 'langium/lsp';
import { counted, listed } from '../../../engine/base/wording.js';
import type { MarkedChart } from '../../../engine/model/flowchart.js';
import type { Span } from '../../../engine/model/machine/problem.js';
import { isUnderCursor, rangeOf } from '../../lsp/convert.js';
import { describeCodes } from '../../metrics/codes-hover.js';
import { figuresOf } from '../../metrics/figures.js';
import { bullets, hoverOf, literal, paragraphs } from '../../metrics/markdown.js';
import { describeState } from '../../metrics/state-hover.js';
import { isLowered, type GsaModel, type Named } from '../chart/model.js';
import { describeVerdict, verdictsOf } from '../chart/verdicts.js';
import { NOUNS } from '../readable/kinds.js';
import { describeCount } from './counts.js';
import { modelOf, wordsOf } from './document.js';
import { MARKING_NAMES, meaningOfKeyword } from './keywords.js';
import { markedSpans } from './marks.js';
import { nameAt } from './navigation.js';

const MOST_PARTS = 24;
/** A hover on one of these is about the whole machine. */
const HEADER_WORDS = ['gsa', 'mealy', 'moore', 'inputs', 'outputs', 'codes'];
const COUNTING_WORDS = ['for', 'repeat', 'timeout'];

export function createHoverProvider({ shared }: LangiumServices): HoverProvider {
  return {
    async getHoverContent(document, { position, textDocument: { uri } }) {
      const model = modelOf(document);
      const found = nameAt(model, position);
      if (found) {
        const { named, span } = found;
        return hoverOf(
          paragraphs(describeName(model, named), describeStateAt(model, span, named), describeCountAt(model, span)),
          span,
        );
      }
      const words = wordsOf(model);
      const word = words.find(({ span }) => isUnderCursor(span, position));
      if (!word) return undefined;
      const isHeader = model.form === 'numbered' ? word === words[0] : HEADER_WORDS.includes(word.text);
      if (isHeader && isLowered(model)) {
        const figures = await figuresOf(shared, uri, model.machine);
        return hoverOf(paragraphs(describeChart(model.chart), describeCodes(figures)), word.span);
      }
      const meaning = meaningOfKeyword(word.role ?? '');
      const isInCodes = model.codeStatements.some((span) => isUnderCursor(span, position));
      const state = describeStateAt(model, word.span, isInCodes ? { kind: 'label', name: word.text } : undefined);
      // The word that introduces a count tells of it too.
      const counting = COUNTING_WORDS.includes(word.role ?? '') ? words.at(words.indexOf(word) + 1) : word;
      const verdicts = model.machine ? verdictsOf(model.machine) : [];
      const verdict = verdicts.find(({ assertion }) => isUnderCursor(assertion.span, position));
      const markdown = paragraphs(
        verdict && describeVerdict(verdict),
        meaning,
        state,
        counting && describeCountAt(model, counting.span),
      );
      return markdown === '' ? undefined : hoverOf(markdown, word.span);
    },
  };
}

function describeChart({ marking, vertices }: MarkedChart): string {
  const count = (kind: string): number => vertices.filter((vertex) => vertex.kind === kind).length;
  const size = `${counted(count('operator'), 'step')} and ${counted(count('condition'), 'test')}`;
  return `**${MARKING_NAMES[marking]} flowchart** of ${size}`;
}

function describeName({ chart, form }: GsaModel, { kind, name, meaning, facts, parts = [], uses }: Named): string {
  const noun = NOUNS[kind][0].toUpperCase() + NOUNS[kind].slice(1);
  const meanings = new Map(chart?.outputs.map((output) => [output.name, output.meaning]));
  const count = uses.length + Number(form === 'numbered' && kind !== 'vertex');
  const shownParts = parts.slice(0, MOST_PARTS).map((part) => withMeaning(part, meanings.get(part)));
  return paragraphs(
    `**${noun}** ${withMeaning(name, meaning)}, used ${count === 1 ? 'once' : `${count} times`}`,
    facts,
    bullets([...shownParts, parts.length > MOST_PARTS && `and ${parts.length - MOST_PARTS} more`]),
  );
}

function describeCountAt(model: GsaModel, word: Span): string | undefined {
  const { start } = rangeOf(word);
  const found = [...(model.counts ?? [])].find(([, count]) => isUnderCursor(count, start));
  return found && isLowered(model) ? describeCount(model, found[0]) : undefined;
}

function withMeaning(name: string, meaning: string | undefined): string {
  return meaning ? `${literal(name)}: ${literal(meaning)}` : literal(name);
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
