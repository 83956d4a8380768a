// The names that a text declares, from its words alone, since a statement that is being typed does not parse.
import type { NameKind } from '../chart/model.js';
import { depthAfter, isName, roleOf, type Token } from '../readable/tokens.js';

export interface Declared {
  readonly kind: NameKind;
  readonly name: string;
  /** The sub-chart that it stands in, by the place of its first word; -1 for none. */
  readonly scope: number;
}

const DECLARING: ReadonlyMap<string, NameKind> = new Map([
  ['inputs', 'input'],
  ['outputs', 'output'],
  ['micro', 'micro'],
  ['const', 'constant'],
  ['chart', 'chart'],
]);

export function isKeyword(token: Token): boolean {
  return /^[a-z]/.test(roleOf(token));
}

export function declarationsIn(tokens: readonly Token[]): { declared: Declared[]; scopeOf: (place: number) => number } {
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
    if (isKeyword(token)) lead = image;
    const kind = isName(token) && kindDeclared(lead, roleOf(tokens[place - 1]), token);
    if (kind) declared.push({ kind, name: image, scope });
  });
  return { declared, scopeOf: (place) => scopes[place] };
}

/** `lead` is the last keyword. */
function kindDeclared(lead: string, previous: string, name: Token): NameKind | undefined {
  if (roleOf(name) === 'LABEL') return 'label';
  const isListed = previous === ',' && (lead === 'inputs' || lead === 'outputs');
  return previous === lead || isListed ? DECLARING.get(lead) : undefined;
}
