import { closeSync, openSync, readSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../../engine/base/errors.js';
import { writtenOut } from '../../engine/logic/timing/written-out.js';
import type { MarkedChart, SourceReading } from '../../engine/model/flowchart.js';
import type { Machine } from '../../engine/model/machine/machine.js';
import { isError, type Problem } from '../../engine/model/machine/problem.js';
import { decode, type Decoded } from '../../language/common/decode.js';
import { LIMITS, overLimit } from '../../language/common/limits.js';
import { presented, problem, START_OF_FILE, type Severities } from '../../language/common/problems.js';
import type { ChartOptions } from '../../language/gsa/chart/model.js';
import type { CheckOptions } from '../../language/kiss/checks/index.js';
import { readSource } from '../../language/read.js';
import { chartOptionsFor } from './chart-options.js';
import { constantOptionsFor } from './constant-options.js';
import { AlreadyReported } from './exit.js';
import { note } from './output.js';

export const STDIN = '-';
const PIECE_BYTES = 1 << 16;
/** How long to wait for a pipe that has nothing yet. */
const RETRY_MILLISECONDS = 10;
const LENIENT: Severities = new Map([
  ['failed-assertion', 'warning'],
  ['conflicting-branches', 'warning'],
]);

export interface LoadOptions {
  /** For a command that knows counters. Any other gets the machine written out. */
  readonly keepCounters?: boolean;
  /** For a command that helps to find out why an assertion fails or branches conflict. That is then only a warning. */
  readonly toInspect?: boolean;
}

/** The machine in a file, or in stdin for `-`. Prints errors and warnings, and throws AlreadyReported after errors. */
export function loadMachine(path: string, options?: LoadOptions): Machine {
  return loadSource(path, options).machine;
}

/** As `loadMachine`, with the chart where the source is a flowchart. Its marks are the control's states. */
export function loadSource(
  path: string,
  { keepCounters, toInspect }: LoadOptions = {},
): { machine: Machine; chart?: MarkedChart; text: string } {
  const severities = toInspect ? LENIENT : undefined;
  const { machine, chart, problems, text = '' } = readFile(path, { advice: false, severities });
  noteProblems(path, problems);
  if (!machine || problems.some(isError)) throw new AlreadyReported();
  return { machine: keepCounters ? machine : writtenOut(machine), chart, text };
}

/** Prints nothing and throws nothing: a file that cannot be read has that as its problem. */
export function readFile(path: string, options: CheckOptions): SourceReading & { readonly text?: string } {
  const { text, problems } = readText(path);
  if (text === undefined) return { problems };
  const reading = readSourceAt(path, text, options);
  return { ...reading, text, problems: [...presented(problems, options.severities), ...reading.problems] };
}

/** What the text of a file means. A flowchart may have side files beside it. */
export function readSourceAt(path: string, text: string, options: CheckOptions): SourceReading {
  return readSource(text, path === STDIN ? '' : basename(path), { ...options, ...optionsFor(path, text) });
}

/** What the program's own options ask of one source. */
export function optionsFor(path: string, text: string): ChartOptions {
  const constants = constantOptionsFor(text, (other) => readText(other).text);
  return { ...chartOptionsFor(path === STDIN ? undefined : path), ...constants };
}

/** The text of a file that holds no machine, such as vectors. */
export function loadLocatedText(path: string): string {
  const { text, problems } = readText(path);
  if (text === undefined) throw new InputError(`${shownPath(path)}:${problems[0].span.line}: ${problems[0].message}`);
  return text;
}

/** Prints the errors and warnings to stderr. */
export function noteProblems(path: string, problems: readonly Problem[]): void {
  for (const found of problems) if (isError(found) || found.severity === 'warning') note(problemLine(path, found));
}

export function problemLine(path: string, { span, severity, message, code }: Problem): string {
  return `${shownPath(path)}:${span.line}:${span.column}: ${severity}: ${message} [${code}]`;
}

export function shownPath(path: string): string {
  return path === STDIN ? '<stdin>' : path;
}

const REASONS = new Map([
  ['ENOENT', 'there is no such file'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission denied'],
]);

let peeked: Decoded | undefined;

/** The text of stdin, which the next `readText` of it still gets. */
export function peekStdin(): string {
  peeked = readText(STDIN);
  return peeked.text ?? '';
}

/** Any text file, decoded as a source is. */
export function readText(path: string): Decoded {
  if (path === STDIN && peeked) {
    const decoded = peeked;
    peeked = undefined;
    return decoded;
  }
  let bytes: Buffer | undefined;
  try {
    bytes = readBytes(path);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    return {
      problems: [problem('unreadable-file', START_OF_FILE, `cannot read the file: ${REASONS.get(code) ?? message}`)],
    };
  }
  if (bytes) return decode(bytes);
  return { problems: [problem('too-large', START_OF_FILE, `the file has ${overLimit('bytes', LIMITS.bytes)}`)] };
}

/** Undefined past the limit. Reads piece by piece, since a pipe does not tell its size. */
function readBytes(path: string): Buffer | undefined {
  const file = path === STDIN ? 0 : openSync(path, 'r');
  const buffer = Buffer.allocUnsafe(PIECE_BYTES);
  const pieces: Buffer[] = [];
  try {
    let total = 0;
    while (total <= LIMITS.bytes) {
      const size = readPiece(file, buffer);
      if (size === 0) return Buffer.concat(pieces);
      pieces.push(Buffer.from(buffer.subarray(0, size)));
      total += size;
    }
    return undefined;
  } finally {
    if (path !== STDIN) closeSync(file);
  }
}

function readPiece(file: number, buffer: Buffer): number {
  for (;;) {
    try {
      return readSync(file, buffer);
    } catch (error) {
      // Windows ends a pipe with an error, and a terminal or pipe in non-blocking mode has nothing yet.
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}
