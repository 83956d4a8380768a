// What is said about an extracted machine, above its table and on the command line.
import { listed, spelledOut } from '../../base/wording.js';
import type { ExtractedMachine, ExtractedReset } from '../../model/hdl/extraction.js';
import { writeKiss2 } from '../../output/machine/kiss2.js';

const WIDTH = 116;

/** Follows "starts in". */
export function describeReset({ kind, state, signal, level }: ExtractedReset): string {
  if (kind === 'initial') return `${state}, its initial value`;
  if (kind === 'assumed') return `${state}, by a guess, since it has no reset and no initial value`;
  return `${state} when ${signal} is ${level} (${kind} reset)`;
}

export function tableText({
  module,
  register,
  place,
  machine,
  states,
  reset,
  omittedOutputs,
}: Omit<ExtractedMachine, 'table'>): string {
  const where = place ? `, declared in ${place.file.replace(/^.*[\\/]/s, '')}:${place.line}` : '';
  const sentences = [
    `The register ${register} of the module ${module}${where}.`,
    `It starts in ${describeReset(reset)}. Inputs that cannot occur together may have no row.`,
    `Its codes: ${states.map(({ name, code }) => `${name}=${code}`).join(' ')}`,
    ...(omittedOutputs.length > 0 ? [`It also acts on ${listed(omittedOutputs, 12)}.`] : []),
  ];
  const lines = sentences.flatMap(
    (text) =>
      text.replace(/[\p{Cc}\u2028\u2029]/gu, spelledOut).match(new RegExp(`\\S.{0,${WIDTH}}(?= |$)|\\S+`, 'g')) ?? [],
  );
  return `${lines.map((line) => `# ${line}\n`).join('')}${writeKiss2(machine)}`;
}
