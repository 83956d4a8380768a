// KISS2 texts for tests: written in one line, or made from a machine.
import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { ANY_STATE } from '../../server/src/engine/model/machine/machine.js';
import { problemsOf } from '../../server/src/language/kiss/checks/index.js';
import { quickFixesFor, rewritesOf } from '../../server/src/language/kiss/fixes/index.js';
import { rangeOf } from '../../server/src/language/lsp/convert.js';
import { modelOfText } from '../../server/src/language/read.js';

/** Lines are separated by ` | `. */
export function text(lines) {
  return `${lines.split(' | ').join('\n')}\n`;
}

export function kissOf({ inputCount, outputCount, states, reset, rows }) {
  const name = (state) => (state === ANY_STATE ? '*' : states[state]);
  const header = [
    `.i ${inputCount}`,
    `.o ${outputCount}`,
    `.p ${rows.length}`,
    `.s ${states.length}`,
    `.r ${states[reset]}`,
  ];
  return [
    ...header,
    ...rows.map(({ input, from, to, output }) => `${input} ${name(from)} ${name(to)} ${output}`.trim()),
    '',
  ].join('\n');
}

/** The text that a span on one line marks. */
export function marked(source, { line, column, endColumn }) {
  return source.split(/\r\n?|\n/)[line - 1].slice(column - 1, endColumn - 1);
}

/** Every quick fix and rewrite that the text is offered, each with the `result` of applying it. */
export function fixesOf(source) {
  const model = modelOfText(source, 'machine.kiss2');
  const fixes = problemsOf(model).flatMap((found) =>
    quickFixesFor(model, found).map((fix) => ({ ...fix, code: found.code })),
  );
  return [...fixes, ...rewritesOf(model)].map((fix) => ({ ...fix, result: applyEdits(source, fix.edits) }));
}

export function fixed(source, title) {
  const fixes = fixesOf(source);
  const fix = fixes.find((offered) => title.test(offered.title));
  assert.ok(fix, `${title} is not among: ${fixes.map((offered) => offered.title).join('; ')}`);
  return fix.result;
}

/** Throws if edits overlap, as an editor would. */
function applyEdits(source, edits) {
  const document = TextDocument.create('', 'kiss2', 1, source);
  return TextDocument.applyEdits(
    document,
    edits.map((edit) => ({ range: rangeOf(edit.span), newText: edit.text })),
  );
}
