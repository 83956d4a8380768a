import type { LangiumDocument } from 'langium';
import { machineNameOf } from '../../common/machine-name.js';
import { lower } from '../reading/lower.js';
import type { KissModel } from '../reading/model.js';
import { parseKiss } from '../reading/parser.js';

const models = new WeakMap<LangiumDocument, KissModel>();

/**
 * The model of a document's present text, also where a request has overtaken its validation.
 * Every feature gets the same one.
 */
export function modelOf(document: LangiumDocument): KissModel {
  const text = document.textDocument.getText();
  const known = models.get(document);
  const model = known?.text === text ? known : lower(parseKiss(text), text, machineNameOf(document.uri.path));
  models.set(document, model);
  return model;
}
