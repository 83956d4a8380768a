// The .mic and .txt beside a numbered chart: what its microinstructions consist of, and what its signals mean.
import { textLinesOf } from '../../common/edits.js';
import { LIMITS } from '../../common/limits.js';
import { problem, quoted, START_OF_FILE } from '../../common/problems.js';
import type { Finding, SideFiles } from '../chart/model.js';

export interface Legend {
  /** The numbers of the micro-operations of each microinstruction. Undefined if neither file gives any. */
  readonly instructions?: ReadonlyMap<number, readonly number[]>;
  /** By the number of the signal. */
  readonly x: ReadonlyMap<number, string>;
  readonly y: ReadonlyMap<number, string>;
}

/** A line that is not blank. */
interface Line {
  readonly text: string;
  /** The file and the line's number, for a message. */
  readonly place: string;
}

/** Their problems are shown at the start of the chart, and name the file and line. */
export function readLegend(stem: string, sideFiles: SideFiles | undefined, findings: Finding[]): Legend {
  const mic = linesOf(`${stem}.mic`, sideFiles, findings)?.filter(({ text }) => !text.startsWith('#'));
  const txt = linesOf(`${stem}.txt`, sideFiles, findings) ?? [];
  const listed = txt.filter(({ text }) => /^Y\d+\s*=/.test(text));
  const fromTxt = listed.length > 0 ? instructionsIn(listed, findings) : undefined;
  const fromMic = mic && instructionsIn(mic, findings);
  const disputed = [...(fromTxt ?? [])].find(
    ([index, parts]) => fromMic?.has(index) && fromMic.get(index)!.join() !== parts.join(),
  );
  if (disputed) {
    const txtFile = quoted(`${stem}.txt`);
    const message = `${txtFile} gives Y${disputed[0]} other micro-operations than the .mic file, which counts`;
    findings.push(problem('side-files-differ', START_OF_FILE, message));
  }
  return {
    instructions: fromMic ?? fromTxt,
    x: meaningsIn(txt, 'x', LIMITS.inputs, findings),
    y: meaningsIn(txt, 'y', LIMITS.outputs, findings),
  };
}

/** Undefined if there is no such file. */
function linesOf(name: string, sideFiles: SideFiles | undefined, findings: Finding[]): Line[] | undefined {
  const file = sideFiles?.(name);
  if (!file) return undefined;
  if (file.text === undefined) findings.push(fault(quoted(name), file.problems[0].message));
  // eslint-disable-next-line no-control-regex
  const { lines } = textLinesOf((file.text ?? '').replace(/[\x1a\u200b\u200e\u200f\u2060]/g, ''));
  return lines
    .map((text, index) => ({ text: text.trim(), place: `${quoted(name)}, line ${index + 1}` }))
    .filter(({ text }) => text !== '');
}

/** From lines such as `x1 : ready`. */
function meaningsIn(lines: readonly Line[], letter: string, most: number, findings: Finding[]): Map<number, string> {
  const pattern = new RegExp(`^${letter}0*([1-9]\\d*)\\s*:(.*)$`, 's');
  const meanings = new Map<number, string>();
  for (const { text, place } of lines) {
    const match = pattern.exec(text);
    if (!match) continue;
    const [, number, meaning] = match;
    if (Number(number) <= most) meanings.set(Number(number), meaning.trim());
    else findings.push(fault(place, `${letter}${most} is the highest that fsmith reads`));
  }
  return meanings;
}

/** From lines such as `Y1 y1 y2` or `Y1 = y1, y2`. */
function instructionsIn(lines: readonly Line[], findings: Finding[]): Map<number, number[]> {
  const numberOf = (word: string): number => Number(word.slice(1));
  const instructions = new Map<number, number[]>();
  for (const { text, place } of lines) {
    const content = text.replace(/#.*/, '');
    const [name, ...parts] = content.split(/[\s=,]+/).filter(Boolean);
    const wrong = parts.find((part) => !/^y0*[1-9]\d*$/.test(part) || numberOf(part) > LIMITS.outputs);
    if (!/^Y\d+$/.test(name)) {
      findings.push(fault(place, `expected a microinstruction such as 'Y1 y1 y2', but found ${quoted(text)}`));
    } else if (wrong !== undefined) {
      findings.push(fault(place, `${quoted(wrong)} is none of the micro-operations y1 to y${LIMITS.outputs}`));
    } else if (instructions.has(numberOf(name))) {
      findings.push(fault(place, `${quoted(name)} is defined twice`));
    } else {
      const operations = [...new Set(parts.map(numberOf))].sort((a, b) => a - b);
      instructions.set(numberOf(name), operations);
    }
  }
  return instructions;
}

function fault(place: string, message: string): Finding {
  return problem('bad-side-file', START_OF_FILE, `${place}: ${message}`);
}
