import { after, type Token } from '../../../engine/logic/hdl/tokens.js';
import type { Edit } from './edits.js';

/** Yosys allows no array as a port, so `input logic [7:0] x [2]` becomes `input logic [0:1] [7:0] x`. */
export function packingPorts(tokens: readonly Token[]): Edit[] {
  return tokens.flatMap(({ text }, start) => {
    if (text !== 'input' && text !== 'output') return [];
    let first = start + 1;
    while (/^(logic|wire|reg|var)$/.test(tokens[first]?.text ?? '')) first++;
    let name = first;
    while (tokens[name]?.text === '[') name = after(tokens, name);
    const end = after(tokens, name + 1);
    if (tokens[name + 1]?.text !== '[' || !/^[,)]$/.test(tokens[end]?.text ?? '')) return [];
    const size = tokens.slice(name + 2, end - 1).map((token) => token.text);
    const range = size.includes(':') ? size.join(' ') : `0 : (${size.join(' ')}) - 1`;
    return [
      { first: tokens[first], last: tokens[first], text: `[${range}] ${tokens[first].text}` },
      { first: tokens[name + 1], last: tokens[end - 1], text: '' },
    ];
  });
}
