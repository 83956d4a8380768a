// Sets rows and codes in columns. Only white space changes, and only in lines that were understood.
import { largest, range } from '../../../engine/base/collections.js';
import { replaceLines, textLinesOf, type Edit } from '../../common/edits.js';
import { asWritten, directivesNamed, type KissModel, type Statement } from '../reading/model.js';

/** One very long name sticks out, and does not spread every other row. */
const WIDEST_ALIGNED = 32;

export function alignmentEdits(model: KissModel): Edit[] {
  const others = model.directives.flatMap(({ name, statement }) => (name === '.code' ? [] : [[statement]]));
  return aligned(model, [rowBlock(model), codeBlock(model), ...others]);
}

export function rowBlock(model: KissModel): Statement[] {
  return [...model.rows.values()].map(({ statement }) => statement);
}

export function codeBlock(model: KissModel): Statement[] {
  return directivesNamed(model, '.code').flatMap(({ values, statement }) => (values.length === 2 ? statement : []));
}

/** Each block has columns of its own. */
export function aligned(model: KissModel, blocks: readonly (readonly Statement[])[]): Edit[] {
  const source = textLinesOf(model.text);
  const isPlain = ({ line, endLine, comment }: Statement): boolean =>
    line === endLine && (comment !== undefined || !source.lines[line - 1].trimEnd().endsWith('\\'));
  return blocks
    .flatMap((block) => {
      const statements = block.filter(isPlain);
      return inColumns(statements).flatMap((text, index) =>
        text === source.lines[statements[index].line - 1] ? [] : replaceLines(source, statements[index], [text]),
      );
    })
    .sort((a, b) => a.span.line - b.span.line);
}

/** The statements have the same number of words. Their comments form a last column. */
function inColumns(statements: readonly Statement[]): string[] {
  const widths = range(statements.at(0)?.words.length ?? 0).map((field) =>
    largest(statements.map(({ words }) => widthOf(asWritten(words[field]))).filter((width) => width <= WIDEST_ALIGNED)),
  );
  return statements.map(({ words, comment }) => {
    const fields = words
      .map(asWritten)
      .map((text, field) => text + ' '.repeat(Math.max(0, widths[field] - widthOf(text))));
    return [...fields, comment?.text ?? ''].join(' ').trimEnd();
  });
}

const WIDE = /[\p{Script=Han}\p{Script=Hangul}\u3001-\u30ff\uff01-\uff60\p{Emoji_Presentation}]/gu;

/** In cells of a monospaced font. */
function widthOf(text: string): number {
  return /^[!-~]*$/.test(text) ? text.length : [...text.replace(/\p{Mn}/gu, '').replace(WIDE, '..')].length;
}
