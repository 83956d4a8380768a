// Where a state, a signal or a symbol is defined and used.
import type { LangiumDocument } from 'langium';
import type { Position } from 'vscode-languageserver';
import type { Places } from '../../lsp/navigation.js';
import { definitionOf, spanOf, spanOfCharacter } from '../reading/model.js';
import { modelOf } from './document.js';
import { wordsOfSymbol } from './symbols.js';
import { targetAt, usesOfSignal } from './targets.js';

export function placesAt(document: LangiumDocument, position: Position): Places | undefined {
  const model = modelOf(document);
  const target = targetAt(model, position);
  if (target?.kind === 'state') {
    const definition = definitionOf(model, target.word.text);
    const words = (model.occurrences.get(target.word.text) ?? []).map(({ word }) => word);
    const uses = words.filter((word) => word !== definition).map((word) => spanOf(word));
    return { origin: spanOf(target.word), definition: spanOf(definition), uses };
  }
  if (target?.kind === 'symbol') {
    const [definition, ...uses] = wordsOfSymbol(model, target.place).map((word) => spanOf(word));
    return { origin: spanOf(target.word), definition, uses };
  }
  if (target?.kind === 'signal') {
    const { name, uses } = usesOfSignal(model, target.side, target.signal.column, target.signal.names.length);
    return { origin: spanOf(target.word), definition: name, uses };
  }
  if (target?.kind !== 'cube') return undefined;
  const { name, uses } = usesOfSignal(model, target.side, target.column);
  return { origin: spanOfCharacter(target.word, target.column), definition: name, uses };
}
