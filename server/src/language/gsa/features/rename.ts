import type { RenameProvider } from 'langium/lsp';
import type { Position } from 'vscode-languageserver';
import type { Span } from '../../../engine/model/machine/problem.js';
import { spelt } from '../../../engine/output/flowchart/readable-form.js';
import { quoted } from '../../common/problems.js';
import { rangeOf, refusal, workspaceEditOf } from '../../lsp/convert.js';
import type { GsaModel, Named } from '../chart/model.js';
import { NOUNS, roomOf } from '../readable/kinds.js';
import { tokensOf } from '../readable/parser.js';
import { isName, nameOf } from '../readable/tokens.js';
import { modelOf } from './document.js';
import { nameAt } from './navigation.js';

const LONGEST_NAME = 1000;

export const renameProvider: RenameProvider = {
  prepareRename: (document, { position }) => rangeOf(renamableAt(modelOf(document), position).span),

  rename(document, { position, newName, textDocument: { uri } }) {
    const model = modelOf(document);
    const { named } = renamableAt(model, position);
    const name = nameTyped(newName.trim());
    const objection = objectionToName(model, named, name);
    if (objection) throw refusal(objection);
    const edits = [named.definition, ...named.uses].map((span) => ({ span, text: spelt(name) }));
    return workspaceEditOf(edits, uri);
  },
};

/** The user may type the quotes, or leave them to us. */
function nameTyped(typed: string): string {
  const tokens = tokensOf(typed);
  const isOneName = tokens.length === 1 && tokens[0].image === typed && isName(tokens[0]);
  return isOneName ? nameOf(typed) : typed;
}

function objectionToName(model: GsaModel, named: Named, name: string): string | undefined {
  if (name === '' || name.length > LONGEST_NAME) return `A name has 1 to ${LONGEST_NAME} characters.`;
  const other = model.names.find(
    (candidate) => candidate !== named && candidate.name === name && roomOf(candidate) === roomOf(named),
  );
  if (other) return `There is already the ${NOUNS[other.kind]} ${quoted(name)}, on line ${other.definition.line}.`;
  const isCodedState = model.codeStatements.length > 0 && model.machine?.states.includes(name);
  if (named.kind === 'label' && name !== named.name && isCodedState) {
    return `There is already a state ${quoted(name)}, which has a code under that name.`;
  }
  return undefined;
}

function renamableAt(model: GsaModel, position: Position): { named: Named; span: Span } {
  if (model.form === 'numbered') {
    throw refusal('The numbered form has fixed names. Convert it to the readable form first.');
  }
  if (model.isPartial) throw refusal('Mend the syntax first.');
  const found = nameAt(model, position);
  if (!found) throw refusal('Only names that are declared can be renamed.');
  return found;
}
