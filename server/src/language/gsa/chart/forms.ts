// Tells a flowchart from a table, and its two forms from each other.
import type { Problem } from '../../../engine/model/machine/problem.js';
import { overLimit, refusalOf } from '../../common/limits.js';
import { problem, START_OF_FILE } from '../../common/problems.js';

export const MOST_CHARACTERS = 4_000_000;

/** By the extension where that is one of ours, and else by the content, as for standard input. */
export function isFlowchart(text: string, fileName: string): boolean {
  if (/\.(gsa|kiss2?|blif)$/i.test(fileName)) return /\.gsa$/i.test(fileName);
  if (/^[^\S\r\n]*\.[a-z]/im.test(text)) return false;
  return hasBeginRow(text) || /^(gsa|mealy|moore|inputs|outputs|const)$/.test(firstWordOf(text));
}

/** No readable chart starts with a number or has a line like `0 Begin 3 0`. */
export function isNumbered(text: string): boolean {
  return /^\d+$/.test(firstWordOf(text)) || hasBeginRow(text);
}

export function refusalOfChart(text: string): Problem | undefined {
  if (text.length > MOST_CHARACTERS) {
    return problem('too-large', START_OF_FILE, `the flowchart has ${overLimit('characters', MOST_CHARACTERS)}`);
  }
  const refusal = refusalOf(text);
  return refusal && problem(refusal.code, START_OF_FILE, refusal.message);
}

function hasBeginRow(text: string): boolean {
  return /^[^\S\r\n]*\d+[^\S\r\n]+begin[^\S\r\n]+\d/im.test(text);
}

function firstWordOf(text: string): string {
  for (const [word] of text.matchAll(/(?:#|\/\/)[^\r\n]*|[^\s#]+/g)) if (!/^(#|\/\/)/.test(word)) return word;
  return '';
}
