// Reads Verilog files with all that they include, and makes the copies that Yosys sees.
import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { InputError } from '../../engine/base/errors.js';
import { tokensOf, type Token } from '../../engine/logic/hdl/tokens.js';
import { describeBinary, describeWrongKind, kindOfText } from '../../engine/model/file-kinds.js';
import { stagedName, type HdlFile } from '../../engine/model/hdl/elaboration.js';
import { causeOf } from '../write-whole.js';
import { arraysToKeep } from './memories.js';
import { HDL_LIMITS, type HdlRequest } from './request.js';

export interface SourceFile extends HdlFile {
  /** With the same lines, but it names other files by their staged names. */
  readonly staged: string;
  readonly modules: readonly string[];
  readonly hasPackage: boolean;
}

export interface Sources {
  /** The given files come first. */
  readonly files: readonly SourceFile[];
  readonly givenCount: number;
  /** The includes that were not found. They matter only if Yosys gets to them, as `absentName` of their index. */
  readonly absent: readonly { readonly name: string; readonly file: string; readonly line: number }[];
}

export const absentName = (index: number): string => `fsmith-absent${index}`;

export function readSources({ files, unsaved = {}, includeFolders = [], defines = {} }: HdlRequest): Sources {
  const edited = new Map(Object.entries(unsaved).map(([path, text]) => [resolve(path), text]));
  const read: (HdlFile & { tokens: Token[] })[] = [];
  const indices = new Map<string, number>();
  const absent: Sources['absent'][number][] = [];
  const macros = new Map(Object.entries(defines).map(([name, value]) => [`\`${name}`, value]));
  let room = HDL_LIMITS.sourceBytes;

  function indexOf(path: string): number {
    const known = indices.get(resolve(path));
    if (known !== undefined) return known;
    const text = (edited.get(resolve(path)) ?? readText(path, room)).replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
    room -= text.length;
    if (room < 0) throw tooLarge();
    const tokens = tokensOf(text);
    tokens.forEach(({ text: word }, at) => {
      if (word === '`define' && tokens[at + 2]?.kind === 'string')
        macros.set(`\`${tokens[at + 1].text}`, tokens[at + 2].text);
    });
    indices.set(resolve(path), read.length);
    return read.push({ path, text, tokens }) - 1;
  }

  function find(name: string, beside: string): string | undefined {
    const paths = isAbsolute(name) ? [name] : [dirname(beside), ...includeFolders, '.'].map((at) => join(at, name));
    return paths.find((path) => edited.has(resolve(path)) || isFile(path));
  }

  /** The text that takes the place of the tokens from `first` to `last`, for the directive or task at `at`. */
  function replacementAt(path: string, tokens: Token[], at: number): [Token, Token, string] | undefined {
    const isInclude = tokens[at].text === '`include';
    if (!isInclude && !/^\$readmem[bh]$/.test(tokens[at].text)) return undefined;
    const argument = tokens.at(at + (isInclude ? 1 : 2));
    if (!argument) return undefined;
    const name = (macros.get(argument.text) ?? argument.text).replace(/^"(.*)"$/, '$1');
    const found = find(name, path);
    if (found !== undefined) return [argument, argument, `"${stagedName(indexOf(found))}"`];
    if (isInclude) {
      return [argument, argument, `"${absentName(absent.push({ name, file: path, line: argument.line }) - 1)}"`];
    }
    // Without its contents, a memory is a free signal.
    const end = tokens.find((token, index) => index > at && token.text === ';');
    return end && [tokens[at], end, 'begin end'];
  }

  for (const path of files) refuseOtherKinds(read[indexOf(path)]);
  const givenCount = read.length;
  const staged: SourceFile[] = [];
  for (const { path, text, tokens } of read) {
    let copy = '';
    let from = 0;
    const arrays = new Set(arraysToKeep(tokens));
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at];
      const [first, last, replacement] = arrays.has(token)
        ? [token, token, `(* nomem2reg *) ${token.text}`]
        : (replacementAt(path, tokens, at) ?? []);
      if (!first || !last || first.offset < from) continue;
      copy += text.slice(from, first.offset) + replacement + '\n'.repeat(last.line - first.line);
      from = last.offset + last.text.length;
    }
    const modules = tokens
      .filter((_, at) => tokens[at - 1]?.text === 'module')
      .map(({ text }) => text.replace(/^\\/, ''));
    const hasPackage = tokens.some(({ text }) => text === 'endpackage');
    staged.push({ path, text, staged: asciiOf(copy + text.slice(from)), modules, hasPackage });
  }
  return { files: staged, givenCount, absent };
}

/** Yosys counts columns in bytes, and reads names only in ASCII. */
function asciiOf(text: string): string {
  return `${text.replace(/[^\t\n -~]/g, ' ')}\n`;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function readText(path: string, room: number): string {
  let bytes: Buffer | undefined;
  try {
    if (statSync(path).size <= room) bytes = readFileSync(path);
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new InputError(`cannot read ${path}: ${isMissing ? 'there is no such file' : causeOf(error)}`);
  }
  if (!bytes) throw tooLarge();
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString('utf16le');
  if (!bytes.includes(0)) return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
  throw new InputError(
    `${path}: this is not Verilog, but ${describeBinary(bytes.toString('latin1')) ?? 'binary data'}`,
  );
}

function tooLarge(): InputError {
  return new InputError(
    `the Verilog has more than ${HDL_LIMITS.sourceBytes / 2 ** 20} MB, which is the most that fsmith reads`,
  );
}

function refuseOtherKinds({ path, text, tokens }: HdlFile & { tokens: Token[] }): void {
  const isVerilog = tokens.some((token) => /^(end(module|package|function)|`define|localparam)$/.test(token.text));
  const kind = isVerilog ? undefined : kindOfText(text);
  if (kind?.name === 'vhdl' || /\.vhdl?$/i.test(path)) {
    throw new InputError(`${path}: this is VHDL, and fsmith reads only Verilog and SystemVerilog`);
  }
  if (kind && kind.name !== 'verilog' && !/\.s?vh?$/i.test(path)) {
    throw new InputError(`${path}: ${describeWrongKind(kind, 'Verilog')}`);
  }
}
