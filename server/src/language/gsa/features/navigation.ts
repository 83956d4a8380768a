// Where a name of any kind is defined and used.
import type { LangiumDocument } from 'langium';
import type { Position } from 'vscode-languageserver';
import type { Span } from '../../../engine/model/machine/problem.js';
import { isUnderCursor } from '../../lsp/convert.js';
import type { Places } from '../../lsp/navigation.js';
import type { GsaModel, Named } from '../chart/model.js';
import { modelOf } from './document.js';

export function nameAt({ names }: GsaModel, position: Position): { named: Named; span: Span } | undefined {
  for (const named of names) {
    const span = [named.definition, ...named.uses].find((place) => isUnderCursor(place, position));
    if (span) return { named, span };
  }
  return undefined;
}

export function placesAt(document: LangiumDocument, position: Position): Places | undefined {
  const found = nameAt(modelOf(document), position);
  return found && { origin: found.span, definition: found.named.definition, uses: found.named.uses };
}
