// Semantic colours, for what the TextMate grammar cannot know.
import type { LangiumDocument } from 'langium';
import { AllSemanticTokenModifiers, AllSemanticTokenTypes, type SemanticTokenProvider } from 'langium/lsp';
import { SemanticTokensBuilder, type Range, type SemanticTokens } from 'vscode-languageserver';
import { distancesFromReset } from '../../../engine/model/machine/reachability.js';
import { bySourceOrder } from '../../common/spans.js';
import { isWhole } from '../checks/index.js';
import { asWritten, definitionOf, hasMachine, type KissModel, type Word } from '../reading/model.js';
import { declarationsOf, symbolWordsOf } from '../reading/symbols.js';
import { modelOf } from './document.js';

interface Token {
  readonly word: Word;
  readonly type: 'type' | 'variable' | 'parameter' | 'property' | 'keyword' | 'enumMember';
  readonly modifiers?: number;
}

/** The legend is Langium's, since all languages of a server must share one. */
export const colourProvider: SemanticTokenProvider = {
  tokenTypes: AllSemanticTokenTypes,
  tokenModifiers: AllSemanticTokenModifiers,
  semanticTokensOptions: {
    legend: { tokenTypes: Object.keys(AllSemanticTokenTypes), tokenModifiers: Object.keys(AllSemanticTokenModifiers) },
    full: { delta: false },
    range: true,
  },
  semanticHighlight: (document) => colour(document),
  semanticHighlightDelta: (document) => colour(document),
  semanticHighlightRange: (document, { range }) => colour(document, range),
};

function colour(document: LangiumDocument, range?: Range): SemanticTokens {
  const model = modelOf(document);
  const tokens = [...stateTokens(model), ...signalTokens(model), ...symbolTokens(model)]
    .filter(({ word: { line } }) => !range || (line > range.start.line && line <= range.end.line + 1))
    .sort((a, b) => bySourceOrder(a.word, b.word));
  const builder = new SemanticTokensBuilder();
  for (const { word, type, modifiers = 0 } of tokens) {
    builder.push(word.line - 1, word.column - 1, asWritten(word).length, AllSemanticTokenTypes[type], modifiers);
  }
  return { data: builder.build().data };
}

/**
 * The reset state is `static` and an unreachable one `deprecated`.
 * A next state that only repeats the present one is a `variable`.
 */
function stateTokens(model: KissModel): Token[] {
  if (!hasMachine(model)) return [];
  const { states, reset } = model.machine;
  const { declaration, deprecated, static: isReset } = AllSemanticTokenModifiers;
  const distances = isWhole(model) ? distancesFromReset(model.machine) : [];
  const stays = new Set([...model.rows].flatMap(([{ from, to }, fields]) => (from === to ? fields.to : [])));
  return states.flatMap((state, id) => {
    const definition = definitionOf(model, state);
    const modifiers = (id === reset ? isReset : 0) | (distances[id] === Infinity ? deprecated : 0);
    return (model.occurrences.get(state) ?? []).map(({ word }): Token => ({
      word,
      type: stays.has(word) ? 'variable' : 'type',
      modifiers: modifiers | (word === definition ? declaration : 0),
    }));
  });
}

/** The TextMate grammar cannot count the fields of a row that has symbols. */
function symbolTokens(model: KissModel): Token[] {
  const declarations = declarationsOf(model);
  if (declarations.length === 0) return [];
  const words = [...declarations.flatMap(({ symbols }) => symbols), ...[...model.rows.values()].flatMap(symbolWordsOf)];
  return [
    ...declarations.map((own): Token => ({
      word: own.name,
      type: own === model.symbolicInput ? 'parameter' : 'property',
    })),
    ...words.map((word): Token => ({ word, type: 'enumMember' })),
  ];
}

/** The names of the signals, and the outputs that a row sets to 1. */
function signalTokens({ inputSignals = [], outputSignals = [], rows }: KissModel): Token[] {
  const ones = [...rows.values()].flatMap(({ output }) => (output ? runsOfOnes(output) : []));
  return [
    ...inputSignals.map(({ word }): Token => ({ word, type: 'parameter' })),
    ...outputSignals.map(({ word }): Token => ({ word, type: 'property' })),
    ...ones.map((word): Token => ({ word, type: 'keyword' })),
  ];
}

function runsOfOnes({ text, line, column }: Word): Word[] {
  return [...text.matchAll(/1+/g)].map((run) => ({ text: run[0], line, column: column + run.index }));
}
