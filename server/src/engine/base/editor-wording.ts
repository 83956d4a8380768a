// Messages are worded for the command line, and an editor has no place to type its options.

const OPTIONS_BY_NAME = { arch: 'the architecture', encoding: 'the encoding', set: 'the parameter' };
const ADVICE_STARTS = ['; ', ', or ', ': add '];

/** An option that the editor offers under another name gets that name. Advice to give any other is left out. */
export function wordedForEditor(message: string): string {
  const named = message.replace(
    /(?<= )--(arch|encoding|set)(?= [a-z])/g,
    (_, option: keyof typeof OPTIONS_BY_NAME) => OPTIONS_BY_NAME[option],
  );
  const option = named.search(/ --[a-z]{2}/);
  if (option < 0) return named;
  const advice = Math.max(...ADVICE_STARTS.map((start) => named.lastIndexOf(start, option)));
  return advice < 0 ? named : named.slice(0, advice);
}
