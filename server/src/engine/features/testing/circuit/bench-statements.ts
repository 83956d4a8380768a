// The syntax of a .bench netlist, line by line.

export interface BenchWord {
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

/** `INPUT(a)`, `OUTPUT(a)`, `target = KIND(a, b)` or `target = LUT table (a, b)`. */
export interface BenchStatement {
  readonly target?: BenchWord;
  readonly kind: BenchWord;
  readonly table?: BenchWord;
  readonly operands: readonly BenchWord[];
}

export type FailAtWord = (at: BenchWord, message: string) => never;

const PUNCTUATION = '=(),';

export function statementsIn(text: string, fail: FailAtWord): BenchStatement[] {
  return text.split(/\r\n?|\n/).flatMap((line, index) => statementIn(line, index + 1, fail) ?? []);
}

export function isKind({ text }: BenchWord, kind: string): boolean {
  return text.toLowerCase() === kind;
}

/** A pseudo port, PINPUT or POUTPUT, stands for a flip-flop that was cut out, and is a port like any other. */
export function isPort({ target, kind }: Pick<BenchStatement, 'target' | 'kind'>, side: 'input' | 'output'): boolean {
  return !target && (isKind(kind, side) || isKind(kind, `p${side}`));
}

export function quoted({ text }: BenchWord): string {
  return `'${text.slice(0, 60).replace(/\p{Cc}/gu, '?')}'`;
}

function statementIn(text: string, line: number, fail: FailAtWord): BenchStatement | undefined {
  const code = text.replace(/#.*/s, '');
  const matches = [...code.matchAll(/[=(),]|[^\s=(),]+/g)];
  const words = matches.map((match): BenchWord => ({ text: match[0], line, column: match.index + 1 }));
  if (words.length === 0) return undefined;
  let place = 0;
  const peek = (): BenchWord => words[place] ?? { text: '', line, column: code.trimEnd().length + 1 };
  const expected = (what: string): never =>
    fail(peek(), `expected ${what}, but ${peek().text ? `found ${quoted(peek())}` : 'the line ends'}`);
  const accept = (mark: string): boolean => {
    const isThere = peek().text === mark;
    if (isThere) place++;
    return isThere;
  };
  const name = (what: string): BenchWord => (PUNCTUATION.includes(peek().text) ? expected(what) : words[place++]);

  const first = name('INPUT, OUTPUT or the name of a net');
  const target = accept('=') ? first : undefined;
  const kind = target ? name('a kind of gate') : first;
  if (!target && !isPort({ kind }, 'input') && !isPort({ kind }, 'output')) {
    fail(first, `expected INPUT(name), OUTPUT(name) or name = GATE(inputs), but found ${quoted(first)}`);
  }
  const table = isKind(kind, 'lut') ? name('a truth table such as 0x8') : undefined;
  const operands: BenchWord[] = [];
  if (accept('(')) {
    do operands.push(name('the name of a net'));
    while (target && accept(','));
    if (!accept(')')) expected(target ? "',' or ')'" : "')'");
  } else if (!target || peek().text) {
    expected("'('");
  }
  if (peek().text) expected('the end of the line');
  return { target, kind, table, operands };
}
