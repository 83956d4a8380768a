import { printParseErrorCode, visit } from 'jsonc-parser';
import { errorAt } from './recording.js';

/** A JSON value that remembers its line, for messages about it. */
export interface JsonNode {
  readonly line: number;
  readonly value: string | number | boolean | null | JsonNode[] | Map<string, JsonNode>;
}

const STRICT = { disallowComments: true, allowTrailingComma: false };
/** The parser recurses, so deeper values could use up the stack. */
const DEEPEST = 50;
const LONGEST_QUOTE = 40;
/** The parser refuses some blanks, such as the no-break spaces in text that was copied from a web page. */
const STRING_OR_UNUSUAL_BLANK = /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"?|[^\S \t\r\n]/g;

/** Unlike `JSON.parse` it gives lines, and refuses a key that stands twice. `file` is for messages. */
export function parseLocatedJson(source: string, file: string): JsonNode {
  const text = source.replace(STRING_OR_UNUSUAL_BLANK, (match) => (match.startsWith('"') ? match : ' '));
  const roots: JsonNode[] = [];
  const enclosing: (JsonNode[] | Map<string, JsonNode>)[] = [];
  let lastKey = '';

  // The parser counts lines from 0.
  const fail = (lineIndex: number, message: string): never => {
    throw errorAt(file, lineIndex + 1, message);
  };
  const add = (value: JsonNode['value'], lineIndex: number): void => {
    if (enclosing.length > DEEPEST) fail(lineIndex, `the values are nested more than ${DEEPEST} deep`);
    const node = { line: lineIndex + 1, value };
    const parent = enclosing.at(-1) ?? roots;
    if (parent instanceof Map) parent.set(lastKey, node);
    else parent.push(node);
    if (value instanceof Map || Array.isArray(value)) enclosing.push(value);
  };

  visit(
    text,
    {
      onLiteralValue: (value: JsonNode['value'], _offset, _length, lineIndex) => add(value, lineIndex),
      onArrayBegin: (_offset, _length, lineIndex) => add([], lineIndex),
      onObjectBegin: (_offset, _length, lineIndex) => add(new Map(), lineIndex),
      onArrayEnd: () => enclosing.pop(),
      onObjectEnd: () => enclosing.pop(),
      onObjectProperty(key, _offset, _length, lineIndex) {
        const members = enclosing.at(-1) as Map<string, JsonNode>;
        if (members.has(key)) fail(lineIndex, `the key ${JSON.stringify(key.slice(0, LONGEST_QUOTE))} stands twice`);
        lastKey = key;
      },
      onError(code, offset, length, lineIndex) {
        const wanted = wantedAt(printParseErrorCode(code), enclosing.at(-1) instanceof Map ? '}' : ']');
        const token = text.slice(offset, offset + Math.min(length, LONGEST_QUOTE));
        const found = token === '' ? 'the end of the file' : `'${token}'`;
        fail(lineIndex, `this is not valid JSON: expected ${wanted}, but found ${found}`);
      },
    },
    STRICT,
  );
  return roots[0];
}

function wantedAt(error: ReturnType<typeof printParseErrorCode>, closing: string): string {
  switch (error) {
    case 'PropertyNameExpected':
      return 'a key in double quotes';
    case 'ColonExpected':
      return 'a colon';
    case 'CommaExpected':
      return `a comma or ${closing}`;
    case 'CloseBraceExpected':
      return 'a closing }';
    case 'CloseBracketExpected':
      return 'a closing ]';
    case 'EndOfFileExpected':
      return 'the end of the file';
    case 'InvalidSymbol':
      return 'a number, punctuation or text in double quotes';
    case 'InvalidCommentToken':
      return 'no comment';
    case 'UnexpectedEndOfString':
      return 'a closing quote on the same line';
    default:
      return 'a value';
  }
}
