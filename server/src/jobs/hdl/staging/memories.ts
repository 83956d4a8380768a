import { after, type Token } from '../../../engine/logic/hdl/tokens.js';
import { PROCESSES } from './checks.js';
import type { Edit } from './edits.js';

const MOST_WORDS_AS_REGISTERS = 16;

/**
 * Marks each large array which a clocked process writes with `=`. Yosys would make
 * registers of it, which takes half a minute for 256 words. As a memory it is a free signal, which is never wrong.
 */
export function keepingMemories(tokens: readonly Token[]): Edit[] {
  const declarations = new Map<string, Token>();
  const kept = new Set<Token>();
  let declaration: Token | undefined;
  /** A process with an asynchronous reset has two, and Yosys allows no memory there. */
  let clockEdges = 0;
  tokens.forEach((token, at) => {
    const { text, kind } = token;
    if (PROCESSES.test(text)) clockEdges = 0;
    else if (text === 'posedge' || text === 'negedge') clockEdges++;
    else if (text === 'reg' || text === 'logic') declaration = token;
    else if (text === ';' || text === '=') declaration = undefined;
    else if (kind === 'name' && tokens[at + 1]?.text === '[') {
      const end = after(tokens, at + 1);
      if (declaration && !isSmall(tokens.slice(at + 2, end - 1))) declarations.set(text, declaration);
      else if (clockEdges === 1 && declarations.has(text) && isAssigned(tokens, end)) kept.add(declarations.get(text)!);
    }
  });
  return [...kept].map((token) => ({ first: token, last: token, text: `(* nomem2reg *) ${token.text}` }));
}

function isSmall(range: readonly Token[]): boolean {
  return range.every(({ text }) => text === ':' || Number(text) <= MOST_WORDS_AS_REGISTERS);
}

function isAssigned(tokens: readonly Token[], at: number): boolean {
  return tokens[tokens[at]?.text === '[' ? after(tokens, at) : at]?.text === '=';
}
