// What a Verilog text offers to other files, and what it needs from them. Both sides of an `ifdef count.
import { after, tokensOf, type Token } from '../../engine/logic/hdl/tokens.js';
import { VERILOG_RESERVED } from '../../engine/output/hdl/keywords.js';

export interface Unit {
  readonly kind: 'module' | 'package' | 'macro' | 'include';
  readonly name: string;
}

export interface Use extends Unit {
  readonly token: Token;
}

const DECLARATION = /^[ \t]*(module|interface|package|`define)\s+(?:(?:automatic|static)\s+)?([A-Za-z_][\w$]*)/gm;
const DECLARED: Readonly<Record<string, Unit['kind']>> = {
  module: 'module',
  interface: 'module',
  package: 'package',
  '`define': 'macro',
};
const RESERVED = new Set(VERILOG_RESERVED);
const DIRECTIVE =
  /^`(define|undef|ifn?def|elsif|else|endif|timescale|default_nettype|resetall|(end)?celldefine|line|pragma|__\w+__)$/;
/** What stands before two names and a bracket that are no instance. */
const HEADS = new Set(['module', 'interface', 'function', 'task', 'automatic', 'static', '.']);

/** It needs no tokens, so that it is quick enough for a whole workspace. */
export function declarationsIn(text: string): Unit[] {
  const code = text.replace(/\/\/.*|\/\*[^]*?(?:\*\/|$)/g, '');
  return [...code.matchAll(DECLARATION)].map(([, keyword, name]) => ({ kind: DECLARED[keyword], name }));
}

export function usesIn(text: string): Use[] {
  const tokens = tokensOf(text);
  return tokens.flatMap((token, at) => {
    const unit = unitAt(tokens, at);
    return unit ? { ...unit, token } : [];
  });
}

function unitAt(tokens: readonly Token[], at: number): Unit | undefined {
  const { kind, text } = tokens[at];
  if (kind === 'string' && tokens[at - 1]?.text === '`include') return { kind: 'include', name: text.slice(1, -1) };
  if (kind === 'macro' && text !== '`include' && !DIRECTIVE.test(text)) return { kind: 'macro', name: text.slice(1) };
  if (!isName(tokens[at])) return undefined;
  const scope = /^(\w+)::/.exec(text + (tokens[at + 1]?.text ?? '') + (tokens[at + 2]?.text ?? ''))?.[1];
  if (scope !== undefined) return { kind: 'package', name: scope };
  return isInstance(tokens, at) ? { kind: 'module', name: text } : undefined;
}

/** As `uart #(8) links[1:0] (`. */
function isInstance(tokens: readonly Token[], at: number): boolean {
  const isBlockName = tokens[at - 1]?.text === ':' && /^(begin|end\w*)$/.test(tokens[at - 2]?.text);
  if (isBlockName || HEADS.has(tokens[at - 1]?.text)) return false;
  let next = tokens[at + 1]?.text === '#' ? after(tokens, at + 2) : at + 1;
  if (!isName(tokens[next++])) return false;
  if (tokens[next]?.text === '[') next = after(tokens, next);
  return tokens[next]?.text === '(';
}

function isName(token: Token | undefined): boolean {
  return token?.kind === 'name' && !token.text.startsWith('$') && !RESERVED.has(token.text);
}
