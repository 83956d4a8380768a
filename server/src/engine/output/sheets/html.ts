import type { Part, Sheet } from '../../model/sheet.js';
import { escaped, tag } from '../diagram/markup.js';

const STYLE = `
body { margin: 24px; font: 14px/1.45 system-ui, sans-serif; }
h1 { font-size: 20px; }
h2 { margin-top: 24px; font-size: 15px; }
p { max-width: 90ch; }
table { border-collapse: collapse; }
th, td { padding: 2px 10px; border-bottom: 1px solid #ddd; text-align: left; white-space: pre-wrap; }
`;

/** One page that loads nothing, with its pictures in it. */
export function writeHtml({ title, parts }: Sheet): string {
  const head = [
    '<!DOCTYPE html>',
    '<html lang="en">',
    '<meta charset="utf-8">',
    text('title', title),
    tag('style', {}, STYLE),
  ];
  return `${[...head, text('h1', title), ...parts.flatMap(elementsOf), '</html>'].join('\n')}\n`;
}

function elementsOf(part: Part): string[] {
  if (part.kind === 'paragraph') return [text('p', part.text)];
  const heading = part.caption === '' ? [] : [text('h2', part.caption)];
  if (part.kind === 'picture') return [...heading, part.svg.slice(part.svg.indexOf('<svg'))];
  if (part.kind === 'lines') return [...heading, text('pre', part.lines.join('\n'))];
  const line = (name: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell) => text(name, cell)).join('')}</tr>`;
  return [...heading, '<table>', line('th', part.columns), ...part.rows.map((cells) => line('td', cells)), '</table>'];
}

function text(name: string, content: string): string {
  return tag(name, {}, escaped(content));
}
