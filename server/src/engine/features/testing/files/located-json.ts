import { InputError } from '../../../base/errors.js';

/** A JSON value that remembers its line, for messages about it. */
export interface JsonNode {
  readonly line: number;
  readonly value: string | number | boolean | null | JsonNode[] | Map<string, JsonNode>;
}

const TOKEN = /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"|[[\]{}:,]|[^\s[\]{}:,"]+|"|\r\n?|\n/g;
const DEEPEST = 50;

/** Unlike `JSON.parse` it gives lines, and refuses a key that stands twice. `file` is for messages. */
export function parseLocatedJson(text: string, file: string): JsonNode {
  const matches = text.matchAll(TOKEN);
  let line = 1;
  let token: string | undefined;
  const advance = (): void => {
    for (
      token = matches.next().value?.[0];
      token !== undefined && /^[\r\n]/.test(token);
      token = matches.next().value?.[0]
    )
      line++;
  };
  const unexpected = (wanted: string): InputError => {
    const found = token === undefined ? 'the end of the file' : `'${token.slice(0, 40)}'`;
    return new InputError(`${file}:${line}: this is not valid JSON: expected ${wanted}, but found ${found}`);
  };
  const skip = (mark: string): boolean => {
    const isThere = token === mark;
    if (isThere) advance();
    return isThere;
  };
  const scalar = (): JsonNode['value'] => {
    try {
      const value = JSON.parse(token ?? '') as JsonNode['value'];
      advance();
      return value;
    } catch {
      throw unexpected('a value');
    }
  };
  const untilClosed = (closing: string, readItem: () => void): void => {
    if (skip(closing)) return;
    do readItem();
    while (skip(','));
    if (!skip(closing)) throw unexpected(`a comma or ${closing}`);
  };
  const member = (members: Map<string, JsonNode>, depth: number): void => {
    if (!token?.startsWith('"')) throw unexpected('a key in double quotes');
    const [keyLine, key] = [line, scalar() as string];
    if (members.has(key))
      throw new InputError(`${file}:${keyLine}: the key ${JSON.stringify(key.slice(0, 40))} stands twice`);
    if (!skip(':')) throw unexpected('a colon');
    members.set(key, node(depth));
  };
  const node = (depth: number): JsonNode => {
    if (depth > DEEPEST) throw new InputError(`${file}:${line}: the values are nested more than ${DEEPEST} deep`);
    const start = line;
    if (skip('[')) {
      const items: JsonNode[] = [];
      untilClosed(']', () => items.push(node(depth + 1)));
      return { line: start, value: items };
    }
    if (!skip('{')) return { line: start, value: scalar() };
    const members = new Map<string, JsonNode>();
    untilClosed('}', () => member(members, depth + 1));
    return { line: start, value: members };
  };

  advance();
  const root = node(0);
  if (token !== undefined) throw unexpected('the end of the file');
  return root;
}
