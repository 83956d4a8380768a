import { asWritten, type Statement, type Word } from './model.js';
import type { ParsedLine } from './parser.js';

/** The lines that are not blank, with continued lines joined. */
export function statementsOf(lines: readonly ParsedLine[]): Statement[] {
  const statements: Statement[] = [];
  let open: { words: Word[]; comment?: Word; line: number; endLine: number } | undefined;
  for (const parsed of lines) {
    if (parsed.length === 0) continue;
    const words = [...parsed];
    const { line } = words[0];
    const comment = asWritten(words[words.length - 1]).startsWith('#') ? words.pop() : undefined;
    const continues = !comment && dropBackslash(words);
    if (open?.endLine === line - 1 && !(words.length > 0 && asWritten(words[0]).startsWith('.'))) {
      for (const word of words) open.words.push(word);
      open.comment = comment;
      open.endLine = line;
    } else if (words.length > 0 || comment) {
      open = { words, comment, line, endLine: line };
      statements.push(open);
    }
    if (!continues) open = undefined;
  }
  return statements;
}

/** Takes a final `\` off the words, and tells whether there was one. */
function dropBackslash(words: Word[]): boolean {
  const last = words.at(-1);
  if (!last || !asWritten(last).endsWith('\\')) return false;
  words.pop();
  if (last.text.length > 1) words.push({ ...last, text: last.text.slice(0, -1) });
  return true;
}
