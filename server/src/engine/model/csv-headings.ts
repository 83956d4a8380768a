// What the headings of a state table in a spreadsheet mean. Its reader and its writer must agree on that.

export type Role = 'state' | 'next' | 'code' | 'reset' | 'remark' | 'input' | 'output';

/** A cell that begins so is text to a spreadsheet. To us the rest is a name, whatever it spells. */
export const TEXT_MARK = "'";
/** Before a cube, it keeps a spreadsheet from reading a number, a date or a formula. */
export const BITS_MARK = '0b';

/** The clearer spellings come first. One that loses to a clearer one is the name of a signal. */
const SPELLINGS: readonly (readonly [Role, RegExp])[] = [
  ['state', /^(((present|current|curr?|this|old|source|src|from) ?)?state( name)?|state ?\(t\)|present|current)$/],
  ['next', /^((next|nxt|new|target|destination|dest|to) ?state|state ?(next|[+'*]|\(t ?\+ ?1\)))$/],
  ['state', /^(from|source|src|ps)$/],
  ['next', /^next$/],
  ['next', /^(to|target|destination|dest|dst|ns)$/],
  ['state', /^(cs|q|states)$/],
  ['next', /^(q ?(next|[+'*])|next ?q)$/],
  ['code', /^((present |current )?state ?(code|encoding)|code|encoding)$/],
  ['reset', /^((reset|initial|start) ?state|is ?(reset|initial)|initial)\??$/],
  ['remark', /^(remarks?|comments?|notes?|description|meaning|next (state )?code|#|no\.?|nr\.?|row|id|unnamed: \d+)$/],
  ['input', /^(inputs?|in)$/],
  ['output', /^(outputs?|out)$/],
];

/** The lower the rank, the clearer the spelling. Undefined for the name of a signal. */
export function roleOf(heading: string): { role: Role; rank: number } | undefined {
  const plain = heading.toLowerCase().replace(/[\s_-]+/g, ' ');
  const rank = SPELLINGS.findIndex(([, spelling]) => spelling.test(plain));
  return rank < 0 ? undefined : { role: SPELLINGS[rank][0], rank };
}

/** Whether a text has a line with headings for the present and the next state. */
export function hasStateHeadings(text: string): boolean {
  return text.split(/[\r\n]+/, 40).some((line) => {
    const cells = line.split(/[,;\t|]/, 5000).map((cell) => cell.replace(/["\ufeff]|\([^()]*\)"?\s*$/g, '').trim());
    const roles = cells.map((cell) => roleOf(cell)?.role);
    return roles.includes('state') && roles.includes('next');
  });
}
