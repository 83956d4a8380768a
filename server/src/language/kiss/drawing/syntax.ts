// Parses the condition and the outputs of a transition, as they are typed in the diagram.
import { InputError } from '../../../engine/base/errors.js';
import { inQuotes, QUOTED_WORD, splitQuoted } from '../../../engine/model/machine/words.js';
import { quoted } from '../../common/problems.js';

export type Relation = '==' | '!=' | '<' | '<=' | '>' | '>=';

/** A signal held against a number or a symbol, as it was typed. A bare name has no value. */
export interface Term {
  readonly kind: 'term';
  readonly name: string;
  readonly relation: Relation;
  readonly value?: string;
}

export type Condition =
  | Term
  | { readonly kind: 'not'; readonly operand: Condition }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Condition[] };

const PLAIN_NAME = /[\p{L}_][\p{L}\p{N}_$]*(?:\[\d+(?::\d+)?\])?/u;
const TOKEN = new RegExp(`${QUOTED_WORD.source}|${PLAIN_NAME.source}|\\d[\\w'-]*|&&|\\|\\||[=!<>]=|\\S`, 'gu');
const KEYWORDS = ['else', 'always', 'true', 'false', 'and', 'or', 'not'];
const RELATIONS: readonly Relation[] = ['==', '!=', '<', '<=', '>', '>='];
/** The parser and what follows it recurse. */
const DEEPEST = 64;
const ALWAYS: Condition = { kind: 'and', operands: [] };

export function parseCondition(text: string): Condition | 'else' {
  if (text.trim() === 'else') return 'else';
  const tokens = new Tokens(text);
  if (tokens.areSpent) return ALWAYS;
  const condition = disjunction(tokens, 0);
  if (!tokens.areSpent) throw tokens.expected('&& or ||');
  return condition;
}

/** Commas are optional. */
export function parseOutputs(text: string): Term[] {
  const tokens = new Tokens(text);
  const terms: Term[] = [];
  while (!tokens.areSpent) {
    const isCleared = tokens.take('!', '~');
    const name = tokens.name('the name of an output');
    const value = isCleared ? '0' : tokens.take('=', '==') ? tokens.value() : undefined;
    terms.push({ kind: 'term', name, relation: '==', value });
    tokens.take(',', ';');
  }
  return terms;
}

/** Any word can name a signal, so some need quotes. */
export function spelt(name: string): string {
  return isPlainName(name) ? name : inQuotes(name);
}

export function termsOf(condition: Condition): Term[] {
  if (condition.kind === 'term') return [condition];
  return condition.kind === 'not' ? termsOf(condition.operand) : condition.operands.flatMap(termsOf);
}

export function withTermsChanged(condition: Condition, change: (term: Term) => Term): Condition {
  if (condition.kind === 'term') return change(condition);
  if (condition.kind === 'not') return { ...condition, operand: withTermsChanged(condition.operand, change) };
  return { ...condition, operands: condition.operands.map((operand) => withTermsChanged(operand, change)) };
}

function isPlainName(text: string): boolean {
  return PLAIN_NAME.exec(text)?.[0] === text && !KEYWORDS.includes(text);
}

function disjunction(tokens: Tokens, depth: number): Condition {
  const operands = [conjunction(tokens, depth)];
  while (tokens.take('||', '|', 'or')) operands.push(conjunction(tokens, depth));
  return { kind: 'or', operands };
}

function conjunction(tokens: Tokens, depth: number): Condition {
  const operands = [factor(tokens, depth)];
  while (tokens.take('&&', '&', 'and')) operands.push(factor(tokens, depth));
  return { kind: 'and', operands };
}

function factor(tokens: Tokens, depth: number): Condition {
  if (depth > DEEPEST) throw new InputError('The condition is nested too deeply.');
  if (tokens.take('!', '~', 'not')) return { kind: 'not', operand: factor(tokens, depth + 1) };
  if (tokens.take('always', 'true', '1')) return ALWAYS;
  if (tokens.take('(')) {
    const inner = disjunction(tokens, depth + 1);
    if (!tokens.take(')')) throw tokens.expected("')'");
    return inner;
  }
  const name = tokens.name('the name of an input');
  const relation = tokens.take('=') ? '==' : RELATIONS.find((sign) => tokens.take(sign));
  return relation ? { kind: 'term', name, relation, value: tokens.value() } : { kind: 'term', name, relation: '!=' };
}

class Tokens {
  private readonly texts: readonly string[];
  private place = 0;

  constructor(text: string) {
    this.texts = text.match(TOKEN) ?? [];
  }

  get areSpent(): boolean {
    return this.place === this.texts.length;
  }

  take(...wanted: string[]): boolean {
    const isNext = wanted.includes(this.texts[this.place]);
    if (isNext) this.place++;
    return isNext;
  }

  name(what: string): string {
    const text = this.texts.at(this.place) ?? '';
    const unquoted = splitQuoted(text)?.[0];
    if (unquoted === undefined && !isPlainName(text)) throw this.expected(what);
    this.place++;
    return unquoted ?? text;
  }

  value(): string {
    return /^[\d-]/.test(this.texts.at(this.place) ?? '') ? this.texts[this.place++] : this.name('a value');
  }

  expected(what: string): InputError {
    const found = this.areSpent ? 'at the end' : `in place of ${quoted(this.texts[this.place])}`;
    return new InputError(`Expected ${what} ${found}.`);
  }
}
