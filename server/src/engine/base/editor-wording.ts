// Messages are worded for the command line, and an editor has no place to type its options.

/** What an option is called before its value. */
const BEFORE_VALUE = new Map([
  ['arch', 'the architecture'],
  ['encoding', 'the encoding'],
  ['set', 'the parameter'],
  ['effort', 'the effort'],
  ['goal', 'the goal'],
  ['latency', 'the latency'],
  ['sites', 'the fault sites'],
  ['between', 'the choice'],
]);

/** The titles of options in the editor's pickers and forms. */
const OPTION_TITLES = new Map([
  ['encoding', 'Encoding'],
  ['safe', 'Safe'],
  ['power-up', 'Power-up value'],
  ['clock-enable', 'Clock enable'],
  ['registered-outputs', 'Registered outputs'],
  ['max-depth', 'Depth limit'],
  ['max-conditions', 'Conditions per transition'],
  ['scan', 'Scan'],
]);

/** One in a quoted command is meant for the command line. */
const OPTION = /(?<=^| )--([a-z][a-z-]+)(?=[^"]*(?:"[^"]*"[^"]*)*$)/g;
const VALUE = /^ (?!or |and )-?\w/;
const ADVICE_STARTS = ['; ', ', or ', ': add '];

/** An option that the editor offers under another name gets that name. Advice to give any other is left out. */
export function wordedForEditor(message: string): string {
  if (!message.includes('--')) return message;
  const sentences = message.replaceAll('convert --to stable', 'Convert to "Stable states"').split(/(?<=\.) /);
  return sentences.map((sentence) => withoutAdvice(withNames(sentence))).join(' ');
}

function withNames(sentence: string): string {
  return sentence.replace(OPTION, (flag, option: string, at: number) => {
    const name = VALUE.test(sentence.slice(at + flag.length)) ? BEFORE_VALUE.get(option) : undefined;
    return name ?? (OPTION_TITLES.has(option) ? `"${OPTION_TITLES.get(option)}"` : flag);
  });
}

function withoutAdvice(sentence: string): string {
  const option = sentence.search(OPTION);
  const advice = option < 0 ? -1 : Math.max(...ADVICE_STARTS.map((start) => sentence.lastIndexOf(start, option)));
  return advice < 0 ? sentence : sentence.slice(0, advice) + (sentence.endsWith('.') ? '.' : '');
}
