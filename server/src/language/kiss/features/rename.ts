import type { RenameProvider } from 'langium/lsp';
import type { Position } from 'vscode-languageserver';
import { wordIn } from '../../../engine/model/machine/symbols.js';
import { quoted } from '../../common/problems.js';
import { rangeOf, refusal, workspaceEditOf } from '../../lsp/convert.js';
import { objectionToSpelling, objectionToState, objectionToWord, wordsNaming } from '../fixes/renaming.js';
import { namedSignalOf } from '../fixes/signals.js';
import { busIn, columnNamesOf } from '../reading/buses.js';
import { spanOf, type KissModel, type Signal, type Word } from '../reading/model.js';
import { namingDirectives } from '../reading/names.js';
import { unquoted } from '../reading/quotes.js';
import { isDash } from '../reading/spelling.js';
import { declarationsOf } from '../reading/symbols.js';
import { modelOf } from './document.js';
import { wordsOfSymbol, type SymbolPlace } from './symbols.js';
import { targetAt, type Target } from './targets.js';

export const renameProvider: RenameProvider = {
  prepareRename: (document, { position }) => rangeOf(spanOf(renamableAt(modelOf(document), position).word)),

  rename(document, { position, newName, textDocument: { uri } }) {
    const model = modelOf(document);
    const target = renamableAt(model, position);
    const typed = newName.trim();
    // The editor offers a name with its quotes.
    const name = model.symbolicInput ? unquoted({ ...target.word, text: typed }).text : typed;
    if (name === target.word.text) return workspaceEditOf([], uri);
    const objection = objectionToName(model, target, name);
    if (objection) throw refusal(objection);
    const edits = wordsToRename(model, target).map((old) => ({
      span: spanOf(old),
      text: wordIn(model.machine ?? {}, name),
    }));
    return workspaceEditOf(edits, uri);
  },
};

function renamableAt(model: KissModel, position: Position): Target {
  const target = targetAt(model, position);
  if (target?.kind === 'symbol' && target.place.symbol >= 0) return target;
  if (target?.kind !== 'state' && target?.kind !== 'signal') throw refusal('Only states and signals can be renamed.');
  if (target.kind !== 'signal') return target;
  const { name, signals } = namedSignalOf(model, target.side, target.signal);
  const stem = { ...target.signal.word, text: name };
  // On the index of a vector that is written bit by bit, that bit alone is renamed.
  const isVector = signals.length > 1 && position.character + 1 <= spanOf(stem).endColumn;
  return { ...target, word: isVector ? stem : stemOf(target.signal) };
}

/** A bus keeps its range. */
function stemOf({ word, names }: Signal): Word {
  return names[0] === word.text ? word : { ...word, text: busIn(word.text)!.stem };
}

function renamedSignals(model: KissModel, { side, signal, word }: Target & { kind: 'signal' }): readonly Signal[] {
  const { name, signals } = namedSignalOf(model, side, signal);
  return name === word.text ? signals : [signal];
}

function wordsToRename(model: KissModel, target: Target): Word[] {
  if (target.kind === 'state') return wordsNaming(model, target.word.text);
  if (target.kind === 'signal') {
    return renamedSignals(model, target).map(({ word }) => ({ ...word, text: target.word.text }));
  }
  return target.kind === 'symbol' ? wordsOfSymbol(model, target.place) : [target.word];
}

function objectionToName(model: KissModel, target: Target, name: string): string | undefined {
  if (target.kind === 'state') return objectionToSpelling(model, name) ?? objectionToState(model, name);
  if (target.kind === 'symbol') return objectionToSpelling(model, name) ?? objectionToSymbol(model, target.place, name);
  return target.kind === 'signal' ? (objectionToWord(name) ?? objectionToSignal(model, target, name)) : undefined;
}

function objectionToSignal(model: KissModel, target: Target & { kind: 'signal' }, name: string): string | undefined {
  const { side, signal, word } = target;
  const { inputSignals = [], outputSignals = [] } = model;
  const written = new Set(namingDirectives(model, side).flatMap(({ values }) => values));
  const isWordPerColumn = written.has(signal.word);
  if (!isWordPerColumn && (name.includes(',') || busIn(name))) {
    return 'In this list, a comma or a range would change the number of names.';
  }
  const renamed = renamedSignals(model, target);
  const bits =
    word === signal.word ? [] : renamed.flatMap((own) => columnNamesOf(name + own.word.text.slice(word.text.length)));
  const wanted = new Set([name, ...bits]);
  const other = [...inputSignals, ...outputSignals].find(
    (own) => !renamed.includes(own) && own.names.some((taken) => wanted.has(taken)),
  );
  return other && `There is already a signal ${quoted(other.word.text)}, on line ${other.word.line}.`;
}

function objectionToSymbol(model: KissModel, { column }: SymbolPlace, name: string): string | undefined {
  if (!model.symbolicInput && (isDash(name) || name.includes('='))) return 'A symbol is no dash, and has no =.';
  return declarationsOf(model)[column].numbers.has(name) ? `There is already a symbol ${quoted(name)}.` : undefined;
}
