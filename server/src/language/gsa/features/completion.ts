// Works on words alone, since the text does not parse while a statement is being typed.
import type { CompletionProvider } from 'langium/lsp';
import { CompletionItemKind, MarkupKind, type CompletionItem } from 'vscode-languageserver';
import { rangeOf } from '../../lsp/convert.js';
import { isNumbered } from '../chart/forms.js';
import type { NameKind } from '../chart/model.js';
import { RELATIONS } from '../readable/contextual-tokens.js';
import { NOUNS } from '../readable/kinds.js';
import { tokensOf } from '../readable/parser.js';
import { isComment, roleOf, spanOfToken, type Token } from '../readable/tokens.js';
import { declarationsIn, isKeyword } from './declared.js';
import { DECLARATION_WORDS, meaningOfKeyword, STATEMENT_WORDS } from './keywords.js';

const ICONS: Readonly<Record<NameKind, CompletionItemKind>> = {
  input: CompletionItemKind.Variable,
  output: CompletionItemKind.Field,
  micro: CompletionItemKind.Constant,
  constant: CompletionItemKind.Constant,
  label: CompletionItemKind.Reference,
  chart: CompletionItemKind.Function,
  vertex: CompletionItemKind.Reference,
};
const BEFORE_INPUT = ['if', 'while', 'wait', 'switch', 'assert', 'never', 'to', '&&', '&', '||', '|', '!', '~', '('];
const BEFORE_VALUE = ['case', 'for', 'repeat', 'timeout', 'within', '=', '[', '+', '-', '*', '/', ...RELATIONS];
/** A new name or a number follows these. */
const BEFORE_NEW = ['gsa', 'inputs', 'outputs', 'micro', 'const', 'chart', 'codes', 'conditions'];
const IN_ASSERTION = ['assert', 'never', 'to'];
/** The word with which a statement may go on, by its last keyword. */
const SEQUELS: ReadonlyMap<string, string> = new Map([
  ['do', 'for'],
  ['nothing', 'for'],
  ['wait', 'timeout'],
  ['assert', 'leads'],
  ['leads', 'to'],
  ['to', 'within'],
]);

export const completionProvider: CompletionProvider = {
  getCompletion({ textDocument }, { position }) {
    const text = textDocument.getText();
    const offset = textDocument.offsetAt(position);
    const all = tokensOf(text);
    const typed = all.find((token) => isBeingTyped(token, offset));
    if (isNumbered(text) || (typed && isComment(typed))) return { isIncomplete: false, items: [] };
    const tokens = all.filter((token) => !isComment(token));
    const before = tokens.filter((token) => token.startOffset < offset && token !== typed);
    const range = typed ? rangeOf(spanOfToken(typed)) : { start: position, end: position };
    const items = offersAfter(before, tokens).map((item) => ({ ...item, textEdit: { range, newText: item.label } }));
    return { isIncomplete: false, items };
  },
};

/** The cursor is in a word or a comment, or just behind it. A sign is complete as it stands. */
function isBeingTyped({ startOffset, image }: Token, cursor: number): boolean {
  return (
    startOffset < cursor && cursor <= startOffset + image.length && !/^[^\w"#\u00c0-\ud7a3]$|^[&|=!<>]/.test(image)
  );
}

function offersAfter(before: readonly Token[], tokens: readonly Token[]): CompletionItem[] {
  const last = roleOf(before.at(-1));
  const lead = roleOf(before.findLast(isKeyword));
  const { declared, scopeOf } = declarationsIn(tokens);
  const here = scopeOf(before.length);
  const named = (...kinds: NameKind[]): CompletionItem[] =>
    declared
      .filter(({ kind, scope }) => kinds.includes(kind) && (kind !== 'label' || scope === here))
      .map(({ kind, name }) => ({ label: name, kind: ICONS[kind], detail: NOUNS[kind] }));
  if (last === 'do' || (last === '=' && roleOf(before.at(-3)) === 'micro'))
    return [...named('output', 'micro'), keyword('nothing')];
  if (last === 'with' || (last === ',' && ['do', 'with', 'micro'].includes(lead))) return named('output', 'micro');
  if (lead === 'conditions' && last === ',')
    return ['zero', 'repeat'].map((label) => ({ label, kind: CompletionItemKind.Keyword }));
  if (expectsValue(before, lead)) return lead === 'codes' ? [] : named('constant');
  if (BEFORE_INPUT.includes(last)) {
    if (!IN_ASSERTION.includes(lead)) return named('input');
    return [...named('input', 'output'), ...(last === 'assert' ? [keyword('never')] : [])];
  }
  if (last === 'goto' || last === 'call') return named(last === 'goto' ? 'label' : 'chart');
  if (BEFORE_NEW.includes(last) || last === ',') return [];
  return keywordsAfter(before, lead).map(keyword);
}

function expectsValue(before: readonly Token[], lead: string): boolean {
  const last = roleOf(before.findLast((token) => roleOf(token) !== '('));
  if (last === ':') return roleOf(before.at(-2)) !== 'LABEL';
  return BEFORE_VALUE.includes(last) || (last === ',' && lead === 'case');
}

function keywordsAfter(before: readonly Token[], lead: string): string[] {
  const last = roleOf(before.at(-1));
  if (last === 'else') return ['if'];
  const sequel = ['{', '}', ';', ':'].includes(last) ? undefined : SEQUELS.get(lead);
  if (sequel && ['assert', 'leads', 'to'].includes(lead)) return [sequel];
  const { blocks, closed } = openBlocks(before);
  if (last === 'fork') return [];
  if (last === '}' && closed === 'fork') return ['join'];
  if (blocks.at(-1) === 'switch') return ['case', 'default'];
  const starts = [...STATEMENT_WORDS.keys(), ...(blocks.length > 0 ? [] : DECLARATION_WORDS.keys())];
  return [...(sequel ? [sequel] : []), ...starts.filter((word) => word !== 'else' || last === '}')];
}

/** Each by the last keyword before its brace, as is the block that was closed last. */
function openBlocks(before: readonly Token[]): { blocks: string[]; closed: string } {
  const blocks: string[] = [];
  let lead = '';
  let closed = '';
  for (const token of before) {
    if (isKeyword(token)) lead = token.image;
    if (token.image === '{') blocks.push(lead);
    // The next branch of a fork has no keyword of its own.
    if (token.image === '}') lead = closed = blocks.pop() ?? '';
  }
  return { blocks, closed };
}

function keyword(label: string): CompletionItem {
  const meaning = meaningOfKeyword(label);
  return {
    label,
    kind: CompletionItemKind.Keyword,
    documentation: meaning && { kind: MarkupKind.Markdown, value: meaning },
  };
}
