import { largest } from '../../base/collections.js';
import type { Part, Sheet } from '../../model/sheet.js';
import { padded } from '../text/columns.js';

const NARROWEST_COLUMN = 3;
const SHORTEST_FENCE = 3;

export function writeMarkdown({ title, parts }: Sheet): string {
  return `${[`# ${inline(title)}`, ...parts.flatMap(blocksOf)].join('\n\n')}\n`;
}

function blocksOf(part: Part): string[] {
  // A paragraph must not begin like a list or a heading's underline.
  if (part.kind === 'paragraph') return [inline(part.text).replace(/^(\d*)([-+=.)])/, '$1\\$2')];
  const heading = part.caption === '' ? [] : [`## ${inline(part.caption)}`];
  return [...heading, part.kind === 'table' ? table([part.columns, ...part.rows]) : fenced(part.lines.join('\n'))];
}

function table(lines: readonly (readonly string[])[]): string {
  const escaped = lines.map((cells) => cells.map(inline));
  const [head, ...body] = padded(escaped, NARROWEST_COLUMN);
  return [head, head.map((cell) => '-'.repeat(cell.length)), ...body]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

/** The fence is longer than any run of backticks within. */
function fenced(text: string): string {
  const longestRun = largest((text.match(/`+/g) ?? []).map((run) => run.length));
  const fence = '`'.repeat(Math.max(SHORTEST_FENCE, longestRun + 1));
  return `${fence}\n${text}\n${fence}`;
}

/** An underscore between letters is no emphasis, and stays easy to read. */
function inline(text: string): string {
  return text
    .replace(/\s*[\r\n]\s*/g, ' ')
    .replace(/[\\`*[\]<>|#~$]|&(?=[\w#]+;)|(?<![a-z\d])_|_(?![a-z\d])/gi, '\\$&');
}
