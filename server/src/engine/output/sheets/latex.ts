import type { Part, Sheet } from '../../model/sheet.js';

const SPELLINGS: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '¬': '$\\neg$',
  '∧': '$\\wedge$',
  '∨': '$\\vee$',
  '⊕': '$\\oplus$',
  '→': '$\\to$',
  '≤': '$\\le$',
  '≥': '$\\ge$',
};

/** A fragment for `\input`. */
export function writeLatex({ title, parts }: Sheet): string {
  const blocks = ['% Needs \\usepackage{longtable}.', `\\subsection*{${inline(title)}}`, ...parts.flatMap(blocksOf)];
  return `${blocks.join('\n\n')}\n`;
}

function blocksOf(part: Part): string[] {
  if (part.kind === 'paragraph') return [inline(part.text)];
  const heading = part.caption === '' ? [] : [`\\subsubsection*{${inline(part.caption)}}`];
  if (part.kind !== 'table') {
    // Not verbatim, which a name could end.
    const lines = part.lines.map((line) => `\\mbox{${inline(line).replaceAll(' ', '~')}}\\\\`);
    return [...heading, ['\\begin{flushleft}\\ttfamily', ...lines, '\\end{flushleft}'].join('\n')];
  }
  const row = (cells: readonly string[]): string => `${cells.map(inline).join(' & ')} \\\\`;
  const head = [
    `\\begin{longtable}{${'l'.repeat(part.columns.length)}}`,
    '\\hline',
    row(part.columns),
    '\\hline',
    '\\endhead',
  ];
  return [...heading, [...head, ...part.rows.map(row), '\\hline', '\\end{longtable}'].join('\n')];
}

function inline(text: string): string {
  return text.replace(/[\r\n]+/g, ' ').replace(/[\\~^<>|¬∧∨⊕→≤≥{}$&#%_`]|-(?=-)|^[[*]/g, escaped);
}

/** Braces keep `--` from becoming a dash, a backtick from ending a ligature, and `[` or `*` from joining a `\\`. */
function escaped(character: string): string {
  return SPELLINGS[character] ?? ('-`[*'.includes(character) ? `{${character}}` : `\\${character}`);
}
