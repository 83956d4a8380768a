import type { LangiumDocument } from 'langium';
import { machineNameOf } from '../../common/machine-name.js';
import { lower } from '../reading/lower.js';
import type { KissModel } from '../reading/model.js';
import { parseKiss } from '../reading/parser.js';

const models = new WeakMap<LangiumDocument, KissModel>();
const earlierTexts = new WeakMap<LangiumDocument, string>();

/**
 * The model of a document's present text, also where a request has overtaken its validation.
 * Every feature gets the same one.
 */
export function modelOf(document: LangiumDocument): KissModel {
  const text = document.textDocument.getText();
  const known = models.get(document);
  const model = known?.text === text ? known : lower(parseKiss(text), text, machineNameOf(document.uri.path));
  if (known && known !== model) earlierTexts.set(document, known.text);
  models.set(document, model);
  return model;
}

/** The line, counted from 1, where the last edit of a document begins. */
export function editedLineOf(document: LangiumDocument): number | undefined {
  const { text } = modelOf(document);
  const earlier = earlierTexts.get(document);
  if (earlier === undefined) return undefined;
  let offset = 0;
  while (offset < text.length && text[offset] === earlier[offset]) offset++;
  return document.textDocument.positionAt(offset).line + 1;
}
