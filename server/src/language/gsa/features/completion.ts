// Works on words alone, since the text does not parse while a statement is being typed.
import type { CompletionProvider } from 'langium/lsp';
import { CompletionItemKind, MarkupKind, type CompletionItem } from 'vscode-languageserver';
import { rangeOf } from '../../lsp/convert.js';
import { isNumbered } from '../chart/forms.js';
import type { NameKind } from '../chart/model.js';
import { NOUNS } from '../readable/names.js';
import { isComment, isName, spanOfToken, tokensOf, type Token } from '../readable/parser.js';
import { DECLARATION_WORDS, STATEMENT_WORDS } from './keywords.js';

const ICONS: Readonly<Record<NameKind, CompletionItemKind>> = {
  input: CompletionItemKind.Variable,
  output: CompletionItemKind.Field,
  micro: CompletionItemKind.Constant,
  label: CompletionItemKind.Reference,
  chart: CompletionItemKind.Function,
  vertex: CompletionItemKind.Reference,
};
const BEFORE_INPUT = ['if', 'while', 'wait', '&&', '&', '||', '|', '!', '~', '('];
/** A new name or a number follows these. */
const BEFORE_NEW = ['gsa', 'inputs', 'outputs', 'micro', 'chart', 'codes', 'conditions'];

export const completionProvider: CompletionProvider = {
  getCompletion({ textDocument }, { position }) {
    const [text, offset] = [textDocument.getText(), textDocument.offsetAt(position)];
    const all = tokensOf(text);
    const typed = all.find(
      (token) =>
        token.startOffset < offset &&
        offset <= token.startOffset + token.image.length &&
        !/^[^\w"#/]$|^[&|]/.test(token.image),
    );
    if (isNumbered(text) || (typed && isComment(typed))) return { isIncomplete: false, items: [] };
    const tokens = all.filter((token) => !isComment(token));
    const before = tokens.filter((token) => token.startOffset < offset && token !== typed);
    const range = typed ? rangeOf(spanOfToken(typed)) : { start: position, end: position };
    const items = offersAfter(before, tokens).map((item) => ({ ...item, textEdit: { range, newText: item.label } }));
    return { isIncomplete: false, items };
  },
};

function offersAfter(before: readonly Token[], tokens: readonly Token[]): CompletionItem[] {
  const last = before.at(-1)?.image ?? '';
  // The word that opened the list that the cursor is in.
  const lead =
    last === ',' || last === '='
      ? (before.findLast((token) => !isName(token) && !/^[,=\d]/.test(token.image))?.image ?? '')
      : last;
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
  let [scope, depth, lead] = [-1, 0, ''];
  tokens.forEach((token, place) => {
    const { image } = token;
    const previous = tokens[place - 1]?.image;
    if (image === 'chart' && depth === 0) scope = place;
    if (image === '{') depth++;
    if (image === '}' && (depth = Math.max(0, depth - 1)) === 0) scope = -1;
    scopes.push(scope);
    if (!isName(token)) return void (lead = image === ',' ? lead : image);
    const isListed = (lead === 'inputs' || lead === 'outputs') && (previous === lead || previous === ',');
    const kind = isListed
      ? lead === 'inputs'
        ? 'input'
        : 'output'
      : previous === 'micro' || previous === 'chart'
        ? previous
        : tokens[place + 1]?.image === ':'
          ? 'label'
          : undefined;
    if (kind) declared.push({ kind, name: image, scope });
  });
  return { declared, scopeOf: (place) => scopes[place] };
}
