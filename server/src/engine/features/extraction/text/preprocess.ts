// The tokens that count: without the branches of `ifdef that are off, and with each macro's text at its use.
import { endOfLine, tokensOf, type Token } from '../../../logic/hdl/tokens.js';
import type { Elaboration, HdlFile, Place } from '../../../model/hdl/elaboration.js';

export interface ActiveToken extends Token {
  readonly file: string;
  /** Of a macro. */
  readonly body?: readonly ActiveToken[];
}

export type Tokens = readonly ActiveToken[];

/** By path. A file that is included twice keeps the tokens of the first time. */
export function activeTokens({ files, defines }: Pick<Elaboration, 'files' | 'defines'>): Map<string, Tokens> {
  const byFile = new Map<string, Tokens>();
  const macros = new Map<string, Tokens>();
  const open = new Set<HdlFile>();
  const resolved = (token: Token, file: string): ActiveToken => ({
    ...token,
    file,
    body: token.kind === 'macro' ? macros.get(token.text.slice(1)) : undefined,
  });
  const define = (name: string, body: readonly Token[]): void => {
    macros.set(
      name,
      body.map((token) => resolved(token, '')),
    );
  };

  function read(file: HdlFile): void {
    const tokens = tokensOf(file.text);
    const active: ActiveToken[] = [];
    /** For each open `ifdef, whether its present branch is on, is still to come, or is past. */
    const branches: ('on' | 'ahead' | 'past')[] = [];
    if (!byFile.has(file.path)) byFile.set(file.path, active);
    open.add(file);
    for (let at = 0; at < tokens.length; at++) {
      const { text } = tokens[at];
      const takeName = (): string => tokens[++at]?.text ?? '';
      if (text === '`ifdef' || text === '`ifndef') {
        branches.push(macros.has(takeName()) === (text === '`ifdef') ? 'on' : 'ahead');
      } else if (text === '`elsif' || text === '`else') {
        const holds = text === '`else' || macros.has(takeName());
        branches.push(branches.pop() !== 'ahead' ? 'past' : holds ? 'on' : 'ahead');
      } else if (text === '`endif') branches.pop();
      else if (branches.some((branch) => branch !== 'on')) continue;
      else if (text === '`undef') macros.delete(takeName());
      else if (text === '`include') {
        const included = fileNamed(files, takeName());
        if (included && !open.has(included)) read(included);
      } else if (text === '`define') {
        const end = endOfLine(tokens, at);
        define(takeName(), tokens.slice(at + 1, end));
        at = Math.max(at, end - 1);
      } else active.push(resolved(tokens[at], file.path));
    }
    open.delete(file);
  }

  for (const [name, text] of Object.entries({ SYNTHESIS: '1', YOSYS: '1', ...defines })) define(name, tokensOf(text));
  for (const file of files) if (!byFile.has(file.path)) read(file);
  return byFile;
}

function fileNamed(files: readonly HdlFile[], quoted: string): HdlFile | undefined {
  const partsOf = (path: string): string[] => path.split(/[\\/]/).filter((part) => !/^\.{0,2}$/.test(part));
  const wanted = partsOf(quoted.slice(1, -1));
  return files.find(({ path }) => partsOf(path).slice(-wanted.length).join('/') === wanted.join('/'));
}

/** The index of the first token that starts at a position or after it. */
export function indexAt(tokens: Tokens, line: number, column: number): number {
  let [low, high] = [0, tokens.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((tokens[middle].line - line || tokens[middle].column - column) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function placeOfToken({ file, line, column, text }: ActiveToken): Place {
  return { file, line, column, endLine: line, endColumn: column + text.length };
}

/** The tokens of the whole lines that a place touches. */
export function tokensIn(byFile: ReadonlyMap<string, Tokens>, place: Place | undefined): Tokens {
  const tokens = place && byFile.get(place.file);
  return tokens?.slice(indexAt(tokens, place!.line, 0), indexAt(tokens, place!.endLine + 1, 0)) ?? [];
}
