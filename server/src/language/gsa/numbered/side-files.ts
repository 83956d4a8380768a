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

/** Their problems are shown at the start of the chart, and name the file and line. */
export function readLegend(stem: string, sideFiles: SideFiles | undefined, findings: Finding[]): Legend {
  const complain = (place: string, message: string): void =>
    void findings.push(problem('bad-side-file', START_OF_FILE, `${place}: ${message}`));
  const linesOf = (name: string): Line[] | undefined => {
    const file = sideFiles?.(name);
    if (file && file.text === undefined) complain(quoted(name), file.problems[0].message);
    // eslint-disable-next-line no-control-regex
    const lines = file && textLinesOf((file.text ?? '').replace(/[\x1a\u200b\u200e\u200f\u2060]/g, '')).lines;
    return lines
      ?.map((text, index) => ({ text: text.trim(), place: `${quoted(name)}, line ${index + 1}` }))
      .filter(({ text }) => text !== '');
  };
  const [mic, txt = []] = [linesOf(`${stem}.mic`), linesOf(`${stem}.txt`)];
  const listed = txt.filter(({ text }) => /^Y\d+\s*=/.test(text));
  const fromTxt = listed.length > 0 ? instructionsIn(listed, complain) : undefined;
  const fromMic =
    mic &&
    instructionsIn(
      mic.filter(({ text }) => !text.startsWith('#')),
      complain,
    );
  const disputed = [...(fromTxt ?? [])].find(
    ([index, parts]) => fromMic?.has(index) && fromMic.get(index)!.join() !== parts.join(),
  );
  if (disputed) {
    const message = `${quoted(`${stem}.txt`)} gives Y${disputed[0]} other micro-operations than the .mic file, which counts`;
    findings.push(problem('side-files-differ', START_OF_FILE, message));
  }
  const meanings = (letter: string, most: number): Map<number, string> =>
    new Map(
      txt.flatMap(({ text, place }) => {
        const [, number, meaning] = new RegExp(`^${letter}0*([1-9]\\d*)\\s*:(.*)$`, 's').exec(text) ?? [];
        if (Number(number) > most) complain(place, `${letter}${most} is the highest that fsmith reads`);
        return Number(number) <= most ? [[Number(number), meaning.trim()]] : [];
      }),
    );
  return { instructions: fromMic ?? fromTxt, x: meanings('x', LIMITS.inputs), y: meanings('y', LIMITS.outputs) };
}

interface Line {
  readonly text: string;
  readonly place: string;
}

function instructionsIn(
  lines: readonly Line[],
  complain: (place: string, message: string) => void,
): Map<number, number[]> {
  const instructions = new Map<number, number[]>();
  for (const { text, place } of lines) {
    const [name, ...parts] = text
      .replace(/#.*/, '')
      .split(/[\s=,]+/)
      .filter(Boolean);
    const wrong = parts.find((part) => !/^y0*[1-9]\d*$/.test(part) || Number(part.slice(1)) > LIMITS.outputs);
    if (!/^Y\d+$/.test(name))
      complain(place, `expected a microinstruction such as 'Y1 y1 y2', but found ${quoted(text)}`);
    else if (wrong !== undefined)
      complain(place, `${quoted(wrong)} is none of the micro-operations y1 to y${LIMITS.outputs}`);
    else if (instructions.has(Number(name.slice(1)))) complain(place, `${quoted(name)} is defined twice`);
    else
      instructions.set(
        Number(name.slice(1)),
        [...new Set(parts.map((part) => Number(part.slice(1))))].sort((a, b) => a - b),
      );
  }
  return instructions;
}
