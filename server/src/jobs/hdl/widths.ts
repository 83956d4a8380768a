// Yosys takes minutes over a vector of millions of bits. Where the text may have one, Yosys first reads a copy in which
// each such vector is one bit at a marked index. So it is still Yosys that works out parameters and what is in use.
import { largest } from '../../engine/base/collections.js';
import { reachableFrom } from '../../engine/base/graph-search.js';
import { parseNetlist, placesIn } from '../../engine/logic/hdl/netlist.js';
import { after, nestingOf, tokensOf, type Token } from '../../engine/logic/hdl/tokens.js';
import type { Elaboration } from '../../engine/model/hdl/elaboration.js';
import { HDL_LIMITS, HdlError, type HdlRequest } from './request.js';
import type { Sources } from './sources.js';
import { edited, type Edit } from './staging/edits.js';

const MARK = 1_999_999_999;
const BEFORE_PACKED_RANGE = /^(reg|wire|logic|bit|input|output|inout|signed|unsigned)$/;
const LONGEST_EXPRESSION = 100;
const DEEPEST_DEFINITION = 20;

/** About how large an expression can be. It only decides whether Yosys is asked. */
type Gauge = (tokens: readonly Token[]) => number;

/** The copy to read first, or nothing if no vector looks too wide. */
export function narrowedSources(sources: Sources, request: HdlRequest): Sources | undefined {
  const all = sources.files.map(({ staged }) => tokensOf(staged));
  const gauge = gaugeFor(all, { ...request.defines, ...request.parameters });
  const edits = all.map((tokens) => tokens.flatMap((_, at) => narrowing(tokens, at, gauge)));
  if (!edits.flat().some(({ text }) => text.includes(String(MARK)))) return undefined;
  const files = sources.files.map((file, index) => ({ ...file, staged: edited(file.staged, edits[index]) }));
  return { ...sources, files };
}

/** Given what Yosys made of that copy. A constant takes no nets, so it may be of any width. */
export function refuseWideVectors(elaboration: Elaboration): void {
  const { modules, tops } = parseNetlist(elaboration);
  const instancesIn = (key: string): string[] =>
    Object.values(modules.get(key)!.cells).flatMap(({ type }) => (modules.has(type) ? [type] : []));
  for (const key of reachableFrom(tops, instancesIn)) {
    for (const [name, { offset, bits, attributes }] of Object.entries(modules.get(key)!.netnames)) {
      const place = placesIn(attributes, elaboration.files).at(0);
      if (offset !== MARK || !place || bits[0] === '0' || bits[0] === '1') continue;
      const most = HDL_LIMITS.vectorBits.toLocaleString('en-US');
      throw new HdlError(place.file, place.line, `${name} has more than ${most} bits, the most that fsmith reads`);
    }
  }
}

/** For a range or the count of a replication that starts here. Only a declaration's width has to come out right. */
function narrowing(tokens: readonly Token[], at: number, gauge: Gauge): Edit[] {
  const { text } = tokens[at];
  if (text !== '[' && text !== '{') return [];
  const first = expressionAt(tokens, at + 1);
  const joint = at + 1 + first.length;
  const isWide = (part: readonly Token[]): boolean => gauge(part) >= HDL_LIMITS.vectorBits;
  if (text === '{') {
    return tokens[joint]?.text === '{' && isWide(first) ? [{ first: first[0], last: first.at(-1)!, text: '1' }] : [];
  }
  const second = tokens[joint]?.text.endsWith(':') ? expressionAt(tokens, joint + 1) : [];
  if (second.length === 0 || first.length === 0 || !(isWide(first) || isWide(second))) return [];
  const [left, right] = [first, second].map((part) => `(${part.map((token) => token.text).join(' ')} )`);
  const isTooWide = `(${left} > ${right} ? ${left} - ${right} : ${right} - ${left}) >= ${HDL_LIMITS.vectorBits}`;
  const marked = `(${isTooWide} ? ${MARK} : ${left}) : (${isTooWide} ? ${MARK} : ${right})`;
  const isDeclared = BEFORE_PACKED_RANGE.test(tokens[at - 1]?.text ?? '');
  return [{ first: first[0], last: second.at(-1)!, text: isDeclared ? marked : '0:0' }];
}

/** Up to the first token that cannot go on an arithmetic expression. */
function expressionAt(tokens: readonly Token[], from: number): Token[] {
  const ahead = tokens.slice(from, from + LONGEST_EXPRESSION);
  let depth = 0;
  const end = ahead.findIndex((token) => /^([,;[\]{}]|[+-]?:)$/.test(token.text) || (depth += nestingOf(token)) < 0);
  return end < 0 ? ahead : ahead.slice(0, end);
}

/** A name counts as the largest value that any parameter, macro or instance gives it. */
function gaugeFor(files: readonly (readonly Token[])[], given: Readonly<Record<string, string>>): Gauge {
  const definitions = new Map(Object.entries(given).map(([name, value]) => [name, [tokensOf(value)]]));
  for (const tokens of files) {
    let isParameter = false;
    for (const [at, { kind, text, line }] of tokens.entries()) {
      isParameter = /^(parameter|localparam|defparam)$/.test(text) || (isParameter && text !== ';');
      const [before, next] = [tokens[at - 1]?.text, tokens[at + 1]?.text];
      const isSet = (isParameter && next === '=') || (before === '.' && next === '(');
      if (kind !== 'name' || !(isSet || before === '`define')) continue;
      const value = isSet ? expressionAt(tokens, at + 2) : expressionAt(tokens, at + 1).filter((t) => t.line === line);
      if (!definitions.get(text)?.push(value)) definitions.set(text, [value]);
    }
  }
  const known = new Map<string, number>();
  const sizeOf = ({ kind, text }: Token, depth: number): number => {
    if (kind === 'number')
      return (
        Number(
          text
            .replace(/_/g, '')
            .replace(/^.*'s?d/i, '')
            .replace(/^.*'s?h/i, '0x'),
        ) || 0
      );
    const name = text.replace(/^`|^.*::/, '');
    if (!known.has(name) && depth < DEEPEST_DEFINITION) {
      known.set(name, 0);
      known.set(name, largest(definitions.get(name)?.map((value) => gauge(value, depth + 1)) ?? []));
    }
    return known.get(name) ?? 0;
  };
  const gauge = (tokens: readonly Token[], depth = 0): number => {
    let [size, operator] = [0, ''];
    for (let at = 0; at < tokens.length; at = after(tokens, at)) {
      const token = tokens[at];
      if (token.text === '(' || (token.kind !== 'operator' && token.text !== '$clog2')) {
        const inner =
          token.text === '(' ? gauge(tokens.slice(at + 1, after(tokens, at) - 1), depth) : sizeOf(token, depth);
        size = combined(size, operator, tokens[at - 1]?.text === '$clog2' ? Math.log2(inner + 1) : inner);
        operator = '';
      } else if (token.kind === 'operator') operator += token.text;
    }
    return size;
  };
  return gauge;
}

function combined(a: number, operator: string, b: number): number {
  if (operator === '*') return a * b;
  if (operator === '**') return a ** b;
  if (operator === '<<') return a * 2 ** b;
  return operator === '/' ? a / Math.max(1, b) : Math.max(a, b);
}
