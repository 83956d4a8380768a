// Sizes of text and boxes. A monospaced font gives the same sizes on the command line as in a browser.
import { largest } from '../../base/collections.js';
import type { Size } from './geometry.js';
import type { GraphNode, TextLine } from './graph.js';

export const FONT_FAMILY = "Menlo, Consolas, 'DejaVu Sans Mono', 'Liberation Mono', monospace";
export const TITLE_FONT = { size: 13, lineHeight: 30 } as const;
export const LABEL_FONT = { size: 11, lineHeight: 14 } as const;

/** The widest advance among those fonts, as a share of the font size. */
const ADVANCE = 0.605;
/** From here on a character may come from a font of wide glyphs, such as Chinese ones or emoji. */
const FIRST_WIDE_CHARACTER = 0x1100;
const MOST_TITLE_COLUMNS = 28;
/** Long names tend to differ at their ends, so a shortened one keeps so many of its last characters. */
const KEPT_ENDING = 6;

export function shortened(text: string, most: number): string {
  if (text.length <= most) return text;
  const characters = [...text];
  if (characters.length <= most) return text;
  const beginning = characters.slice(0, most - KEPT_ENDING - 1).join('');
  return `${beginning}…${characters.slice(-KEPT_ENDING).join('')}`;
}

/** Fills lines of so many columns, with a space between the words. */
export function wordsInLines(words: readonly string[], columns: number): string[][] {
  const lines: string[][] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last && last.join(' ').length + word.length < columns) last.push(word);
    else lines.push([word]);
  }
  return lines;
}

export function textWidth(text: string, fontSize: number): number {
  let columns = 0;
  for (const character of text) columns += character !== '…' && character.charCodeAt(0) >= FIRST_WIDE_CHARACTER ? 2 : 1;
  return Math.ceil(columns * fontSize * ADVANCE);
}

export function lineText({ condition, outputs }: TextLine): string {
  return condition && outputs ? `${condition} ${outputs}` : condition + outputs;
}

export function labelSize(label: readonly TextLine[]): Size {
  const width = largest(label.map((line) => textWidth(lineText(line), LABEL_FONT.size)));
  return { width: width + 8, height: label.length * LABEL_FONT.lineHeight + 4 };
}

export function shownTitle(title: string): string {
  return shortened(title, MOST_TITLE_COLUMNS);
}

export function tagSize(text: string): Size {
  return { width: textWidth(shownTitle(text), LABEL_FONT.size) + 12, height: 18 };
}

/** The room beside the title for the count of hidden neighbours. */
export function badgeWidth({ hiddenNeighbours }: GraphNode): number {
  return hiddenNeighbours > 0 ? textWidth(`+${hiddenNeighbours}`, LABEL_FONT.size) + 10 : 0;
}

const BAR_WIDTH = 180;

export function nodeSize(node: GraphNode): Size {
  if (node.shape === 'start') return { width: 12, height: 12 };
  if (node.shape === 'wildcard') return { width: textWidth(node.title, LABEL_FONT.size) + 20, height: 24 };
  const label = labelSize(node.label);
  // Even widths put the middle, where the lines meet a vertex, on a whole unit.
  const titled = (room: number): number =>
    2 * Math.ceil((textWidth(shownTitle(node.title), LABEL_FONT.size) + room) / 2);
  if (node.shape === 'mark' || node.shape === 'added-mark') return { width: titled(16), height: 18 };
  if (node.shape === 'terminal') return { width: titled(30), height: 26 };
  if (node.shape === 'bar') return { width: Math.max(BAR_WIDTH, titled(30)), height: 20 };
  if (node.shape === 'loop') return { width: titled(36), height: 26 };
  if (node.shape === 'condition') return { width: Math.max(60, 2 * Math.round(0.7 * titled(14))), height: 38 };
  if (node.shape === 'operator' && node.title === '') {
    return { width: Math.max(60, 2 * Math.ceil(label.width / 2) + 12), height: label.height + 10 };
  }
  return {
    width: Math.max(64, textWidth(shownTitle(node.title), TITLE_FONT.size) + badgeWidth(node) + 28, label.width + 12),
    height: TITLE_FONT.lineHeight + (node.label.length > 0 ? label.height + 4 : 2),
  };
}
