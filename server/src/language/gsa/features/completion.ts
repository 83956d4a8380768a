// Works on words alone, since the text does not parse while a statement is being typed.
import type { CompletionProvider } from 'langium/lsp';
import { CompletionItemKind, MarkupKind, type CompletionItem } from 'vscode-languageserver';
import { rangeOf } from '../../lsp/convert.js';
import { isNumbered } from '../chart/forms.js';
import type { NameKind } from '../chart/model.js';
import { NOUNS } from '../readable/kinds.js';
import { tokensOf } from '../readable/parser.js';
import { depthAfter, isComment, isName, spanOfToken, type Token } from '../readable/tokens.js';
import { DECLARATION_WORDS, STATEMENT_WORDS } from './keywords.js';

const ICONS: Readonly<Record<NameKind, CompletionItemKind>> = {
  input: CompletionItemKind.Variable,
  output: CompletionItemKind.Field,
  micro: CompletionItemKind.Constant,
  constant: CompletionItemKind.Constant,
  label: CompletionItemKind.Reference,
  chart: CompletionItemKind.Function,
  vertex: CompletionItemKind.Reference,
};
const BEFORE_INPUT = ['if', 'while', 'wait', '&&', '&', '||', '|', '!', '~', '('];
/** A new name or a number follows these. */
const BEFORE_NEW = ['gsa', 'inputs', 'outputs', 'micro', 'chart', 'codes', 'conditions'];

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
  return startOffset < cursor && cursor <= startOffset + image.length && !/^[^\w"#/]$|^[&|]/.test(image);
}

/** The word that opened the list that the cursor is in, or else the last word. */
function leadOf(before: readonly Token[]): string {
  const last = before.at(-1)?.image ?? '';
  if (last !== ',' && last !== '=') return last;
  return before.findLast((token) => !isName(token) && !/^[,=\d]/.test(token.image))?.image ?? '';
}

function offersAfter(before: readonly Token[], tokens: readonly Token[]): CompletionItem[] {
  const last = before.at(-1)?.image ?? '';
  const lead = leadOf(before);
  const { declared, scopeOf } = declarationsIn(tokens);
  const here = scopeOf(before.length);
  const named = (...kinds: NameKind[]): CompletionItem[] =>
    declared
      .filter(({ kind, scope }) => kinds.includes(kind) && (kind !== 'label' || scope === here))
      .map(({ kind, name }) => ({ label: name, kind: ICONS[kind], detail: NOUNS[kind] }));
  if (lead === 'do' || (lead === 'micro' && last !== lead)) {
    return [...named('output', 'micro'), ...(last === ',' ? [] : [keyword('nothing')])];
  }
  if (lead === 'conditions' && last === ',') return ['zero', 'repeat'].map((word) => keyword(word));
  if (BEFORE_INPUT.includes(last)) return named('input');
  if (last === 'goto' || last === 'call') return named(last === 'goto' ? 'label' : 'chart');
  if (last === 'else') return [keyword('if', STATEMENT_WORDS.get('if'))];
  if (BEFORE_NEW.includes(lead)) return [];
  const isNested =
    before.filter(({ image }) => image === '{').length > before.filter(({ image }) => image === '}').length;
  return [...STATEMENT_WORDS, ...(isNested ? [] : DECLARATION_WORDS)]
    .filter(([word]) => word !== 'else' || last === '}')
    .map(([word, meaning]) => keyword(word, meaning));
}

function keyword(label: string, meaning?: string): CompletionItem {
  return {
    label,
    kind: CompletionItemKind.Keyword,
    documentation: meaning && { kind: MarkupKind.Markdown, value: meaning },
  };
}

interface Declared {
  readonly kind: NameKind;
  readonly name: string;
  /** The sub-chart that it stands in, by the place of its first word; -1 for none. */
  readonly scope: number;
}

function declarationsIn(tokens: readonly Token[]): { declared: Declared[]; scopeOf: (place: number) => number } {
  const declared: Declared[] = [];
  const scopes = [-1];
  let scope = -1;
  let depth = 0;
  let lead = '';
  tokens.forEach((token, place) => {
    const { image } = token;
    if (image === 'chart' && depth === 0) scope = place;
    depth = depthAfter(image, depth);
    if (image === '}' && depth === 0) scope = -1;
    scopes.push(scope);
    if (isName(token)) {
      const kind = kindDeclared(lead, tokens[place - 1]?.image, tokens[place + 1]?.image);
      if (kind) declared.push({ kind, name: image, scope });
    } else if (image !== ',') {
      lead = image;
    }
  });
  return { declared, scopeOf: (place) => scopes[place] };
}

/** What a name between these two words declares. `lead` is the last keyword or sign that is no comma. */
function kindDeclared(lead: string, previous: string | undefined, next: string | undefined): NameKind | undefined {
  const isListed = previous === lead || previous === ',';
  if (isListed && lead === 'inputs') return 'input';
  if (isListed && lead === 'outputs') return 'output';
  if (previous === 'micro' || previous === 'chart') return previous;
  return next === ':' ? 'label' : undefined;
}
