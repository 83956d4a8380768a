// Yosys knows no `import`, and fails on much that packages declare. So imported names get their package in front, and
// what nothing uses is taken out.
import { reachableFrom } from '../../../engine/base/graph-search.js';
import { endOfStatement } from '../../../engine/logic/hdl/statements.js';
import { after, type Token } from '../../../engine/logic/hdl/tokens.js';
import { hasDirective, type Edit } from './edits.js';

type Tokens = readonly Token[];

interface Item {
  readonly owner: string;
  readonly tokens: Tokens;
  readonly declares: readonly string[];
}

/** The edits of each file. `inMacros` are the tokens of all macros' texts. */
export function withoutImports(files: readonly Tokens[], inMacros: Tokens): Edit[][] {
  const itemsByFile = files.map(itemsIn);
  const items = itemsByFile.flat();
  if (items.length === 0) return files.map(() => []);
  const within = new Set(items.flatMap(({ tokens }) => tokens));
  const wordsOf = (tokens: Tokens): string[] => tokens.map(({ text }) => text.replace(/^.*::/, ''));
  const declaring = (words: readonly string[]): Item[] => {
    const used = new Set(words);
    return items.filter(({ declares }) => declares.some((name) => used.has(name)));
  };
  const outside = [...files.flat().filter((token) => !within.has(token)), ...inMacros];
  const needed = reachableFrom(declaring(wordsOf(outside)), ({ tokens }) => declaring(wordsOf(tokens)));
  return files.map((tokens, file) => [
    ...itemsByFile[file]
      .filter((item) => item.declares.length > 0 && !needed.has(item) && !hasDirective(item.tokens))
      .map((item) => ({ first: item.tokens[0], last: item.tokens.at(-1)!, text: '' })),
    ...qualified(tokens, items),
  ]);
}

function itemsIn(tokens: Tokens): Item[] {
  const items: Item[] = [];
  let owner: string | undefined;
  for (let at = 0; at < tokens.length;) {
    const { text } = tokens[at];
    if (text === 'package' || text === 'endpackage') owner = text === 'package' ? tokens[at + 1]?.text : undefined;
    if (owner === undefined || !/^(typedef|parameter|localparam|function|task)$/.test(text)) {
      at++;
      continue;
    }
    const from = at;
    const isRoutine = text === 'function' || text === 'task';
    while (at < tokens.length && tokens[at].text !== (isRoutine ? `end${text}` : ';')) at = after(tokens, at);
    at += isRoutine && tokens[at + 1]?.text === ':' ? 3 : 1;
    const own = tokens.slice(from, at);
    items.push({ owner, tokens: own, declares: declaredBy(own) });
  }
  return items;
}

function declaredBy(item: Tokens): string[] {
  const outermost: number[] = [];
  for (let at = 0; at < item.length; at = after(item, at)) outermost.push(at);
  const nameBefore = (end: number): string[] => {
    const at = outermost.findLast((index) => index < end && item[index].kind === 'name');
    return at === undefined ? [] : [item[at].text];
  };
  const where = (pattern: RegExp): number[] => outermost.filter((at) => pattern.test(item[at].text));
  if (item[0].text.includes('param')) return where(/^=$/).flatMap(nameBefore);
  if (item[0].text !== 'typedef') return nameBefore(where(/^[(;]$/)[0]);
  const members = item[1]?.text === 'enum' ? item.filter((_, at) => /^[{,]$/.test(item[at - 1]?.text ?? '')) : [];
  return [...nameBefore(item.length), ...members.filter(({ kind }) => kind === 'name').map(({ text }) => text)];
}

/** What a file, module or package has met so far. */
interface Scope {
  readonly imports: { readonly from: string; readonly name: string; readonly isNamed: boolean }[];
  /** Its own names, which no later `*` imports. */
  readonly own: Set<string>;
}

/** An import holds to the end of its module or package, or else of its file. */
function qualified(tokens: Tokens, items: readonly Item[]): Edit[] {
  const edits: Edit[] = [];
  const newScope = (): Scope => ({ imports: [], own: new Set() });
  const ofFile = newScope();
  const imported = new Set<string>();
  let scope = ofFile;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (token.text === 'module' || token.text === 'package') scope = newScope();
    else if (token.text === 'endmodule' || token.text === 'endpackage') scope = ofFile;
    else if (token.text === 'import' && tokens[at + 1]?.kind === 'name') {
      const statement = tokens.slice(at, endOfStatement(tokens, at));
      const imports = statement
        .slice(1, -1)
        .map(({ text }) => text)
        .join('')
        .split(',')
        .map((text) => text.split('::'));
      if (imports.some(([from]) => !items.some(({ owner }) => owner === from))) continue;
      for (const [from, wanted] of imports) {
        for (const name of items.filter(({ owner }) => owner === from).flatMap(({ declares }) => declares)) {
          if (wanted !== name && (wanted !== '*' || scope.own.has(name))) continue;
          scope.imports.push({ from, name, isNamed: wanted === name });
          imported.add(name);
        }
      }
      edits.push({ first: token, last: statement.at(-1)!, text: '' });
      at += statement.length - 1;
    } else if (token.kind === 'name' && tokens[at - 1]?.text !== '.') {
      const owners = imported.has(token.text) ? ownersOf(token.text, [scope, ofFile]) : [];
      // Imports under `ifdef may offer a name twice. It then stays undeclared, since either could be the wrong one.
      if (owners.length === 1) edits.push({ first: token, last: token, text: `${owners[0]}::${token.text}` });
      else scope.own.add(token.text);
    }
  }
  return edits;
}

/** The packages that the nearest scope imports the name from. An import by name beats one by `*`. */
function ownersOf(name: string, scopes: readonly Scope[]): string[] {
  const offers = scopes.map(({ imports }) => imports.filter((each) => each.name === name)).find(({ length }) => length);
  const best = offers?.some(({ isNamed }) => isNamed) ? offers.filter(({ isNamed }) => isNamed) : offers;
  return [...new Set(best?.map(({ from }) => from))];
}
