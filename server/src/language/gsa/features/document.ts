import { dirname } from 'node:path';
import { URI, type LangiumDocument, type ParseResult } from 'langium';
import type { Span } from '../../../engine/model/machine/problem.js';
import { machineNameOf } from '../../common/machine-name.js';
import type { Program } from '../../generated/ast.js';
import type { ChartOptions, GsaModel, SideFiles } from '../chart/model.js';
import { sideFilesIn } from '../files/folder.js';
import { modelOfChart } from '../files/read.js';
import { fieldsByLine } from '../numbered/rows.js';
import { tokensOf } from '../readable/parser.js';
import { isComment, roleOf, spanOfToken } from '../readable/tokens.js';

const models = new WeakMap<LangiumDocument, GsaModel>();

/** The model of a document's present text. Every feature gets the same one. */
export function modelOf(document: LangiumDocument): GsaModel {
  const known = models.get(document);
  return known?.text === document.textDocument.getText() ? known : freshModelOf(document);
}

/** Reads the side files again too. */
export function freshModelOf(document: LangiumDocument): GsaModel {
  const model = readAs(document, {});
  models.set(document, model);
  return model;
}

export function readAs({ textDocument, parseResult, uri }: LangiumDocument, options: ChartOptions): GsaModel {
  const text = textDocument.getText();
  // A request can overtake the parse that follows an edit.
  const parsed = parseResult.value.$cstNode?.root.fullText === text ? (parseResult as ParseResult<Program>) : undefined;
  const sideFiles = sideFilesBeside(uri.toString());
  return modelOfChart(text, machineNameOf(uri.path), { ...options, sideFiles }, parsed);
}

/** They are read from the disk, so a document without a file has none. */
export function sideFilesBeside(address: string | undefined): SideFiles | undefined {
  const uri = address === undefined ? undefined : URI.parse(address);
  return uri?.scheme === 'file' ? sideFilesIn(dirname(uri.fsPath)) : undefined;
}

/** The words and signs of either form, without comments. */
export function wordsOf({ form, text }: GsaModel): { text: string; span: Span; role?: string }[] {
  if (form === 'numbered') return fieldsByLine(text).flat();
  return tokensOf(text)
    .filter((token) => !isComment(token))
    .map((token) => ({ text: token.image, span: spanOfToken(token), role: roleOf(token) }));
}
