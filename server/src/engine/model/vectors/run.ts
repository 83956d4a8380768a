// The inputs of a simulation, in whichever notation a text has them.
import type { Machine } from '../machine/machine.js';
import type { Piece } from '../machine/pieces.js';
import { portsOf } from '../machine/timing.js';
import { linesOf } from './lines.js';
import { EACH_WORD_A_CLOCK, piecesIn, readHeldInputs, readStimuli, readTests, RESET } from './read.js';
import { attempt, lineOf, type Signals } from './recording.js';
import { isStimulus, parseStimulus, type Stimulus } from './stimulus.js';
import { listInSymbols } from './symbols.js';

export interface ReadRun extends Stimulus {
  /** Where the text could have been meant in another way. */
  readonly doubt?: string;
}

/** Without `file` the text was typed. Throws an InputError. */
export function readRun(text: string, file: string | undefined, machine: Machine): ReadRun {
  const ports = portsOf(machine);
  if (ports.inputSymbols) {
    const run = attempt(() => runInSymbols(text, file, ports));
    if (!(run instanceof Error)) return run;
    if (!isStimulus(text) || !text.includes('=')) throw run;
  }
  const held = readHeldInputs(text, file, ports);
  if (held) return { pieces: held, isNamed: false };
  if (isStimulus(text)) return parseStimulus(text, ports, file);
  const { vectors, doubt } = readStimuli(text, file, ports);
  return { pieces: vectors.map((input) => ({ input, clocks: 1 })), isNamed: false, doubt };
}

/** As `readStimuli`: a text that can be both a list and a file of tests is a list, unless it has a line `reset`. */
function runInSymbols(text: string, file: string | undefined, signals: Signals): ReadRun {
  const lines = linesOf(text.trimEnd());
  const isOneLine = file === undefined && lines.length === 1;
  const list = attempt(() =>
    lines
      .flatMap(({ whole, line }) => listInSymbols(whole, file ?? '', isOneLine ? 0 : line, signals))
      .map((piece): Piece => piece ?? { input: RESET, clocks: 1 }),
  );
  const tests =
    isOneLine && !text.startsWith('{') ? list : attempt(() => piecesIn(readTests(text, file ?? '', signals)));
  if (tests instanceof Error) {
    if (list instanceof Error) throw lineOf(list) > lineOf(tests) ? list : tests;
    return { pieces: list, isNamed: false };
  }
  if (list instanceof Error || list.some(({ input }) => input === RESET)) return { pieces: tests, isNamed: false };
  return {
    pieces: list,
    isNamed: false,
    doubt: lines.length > 1 && list.length > tests.length ? EACH_WORD_A_CLOCK : undefined,
  };
}
