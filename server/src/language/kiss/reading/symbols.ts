// Symbolic output columns: the directive .symbols, and the further field that each gives every row.
import { counted } from '../../../engine/base/wording.js';
import { closestName } from '../../../engine/logic/analysis/similar-names.js';
import { bitsFor } from '../../../engine/model/machine/codes.js';
import { inputLabels, outputLabels } from '../../../engine/model/machine/machine.js';
import type { Problem } from '../../../engine/model/machine/problem.js';
import { bitNamesOf } from '../../../engine/model/machine/symbols.js';
import { encodeSymbolicOutputs } from '../../../engine/passes/encoding/symbolic-table.js';
import { problem, quoted, suggesting } from '../../common/problems.js';
import {
  directivesNamed,
  spanOf,
  type Directive,
  type KissModel,
  type ModelWithMachine,
  type RowFields,
  type SymbolDeclaration,
  type Word,
} from './model.js';
import type { Sections } from './sections.js';
import { isDash } from './spelling.js';

const MOST_COLUMNS = 64;
const MOST_SYMBOLS = 1024;
const MOST_BITS = 64;

/** Undefined if a `.symbols` line is broken: then no row can be understood. */
export function readSymbolDeclarations(sections: Sections, problems: Problem[]): SymbolDeclaration[] | undefined {
  const tooMany = `a table has at most ${MOST_COLUMNS} symbolic outputs`;
  const results = directivesNamed(sections, '.symbols').map((directive, place) =>
    place === MOST_COLUMNS ? fault(directive.keyword, tooMany) : declarationOf(directive),
  );
  const faults = results.filter((result) => 'severity' in result);
  problems.push(...faults);
  return faults.length > 0 ? undefined : results.filter((result) => 'directive' in result);
}

/** The first field of a row that is none of its column's symbols. */
export function symbolProblem(
  { symbols = [] }: RowFields,
  declarations: readonly SymbolDeclaration[],
): Problem | undefined {
  const place = symbols.findIndex(({ text }, column) => !isDash(text) && !declarations[column].numbers.has(text));
  if (place < 0) return undefined;
  const { name, numbers } = declarations[place];
  const word = symbols[place];
  const advice = suggesting(closestName(word.text, [...numbers.keys()]));
  const message = `${quoted(word.text)} is no symbol of ${quoted(name.text)}${advice}`;
  const related = [{ span: spanOf(name), message: 'its symbols' }];
  return problem('unknown-symbol', spanOf(word), message, { related });
}

/** Gives the symbols codes, and the machine their bits as its last outputs. */
export function withSymbols(model: ModelWithMachine, declarations: readonly SymbolDeclaration[]): KissModel {
  if (declarations.length === 0) return model;
  const fields = [...model.rows.values()];
  const { outputNames, outputCount } = model.machine;
  const binary = {
    ...model.machine,
    outputNames: outputNames ?? (outputCount === 1 ? ['y'] : outputLabels(model.machine)),
  };
  const columns = declarations.map(({ name, numbers, width, codes }, place) => {
    const values = fields.map(({ symbols = [] }) => numbers.get(symbols[place].text) ?? -1);
    return { name: name.text, symbols: [...numbers.keys()], width, codes, values };
  });
  const { machine, ...sharing } = encodeSymbolicOutputs(binary, columns);
  const taken = new Set([...inputLabels(binary), ...binary.outputNames].map(stemOf));
  const clashes = (machine.symbolColumns ?? []).flatMap((column, place) => {
    const stem = stemOf(bitNamesOf(column)[0]);
    const clash = taken.has(stem) ? [fault(declarations[place].name, `another signal is named ${quoted(stem)}`)] : [];
    taken.add(stem);
    return clash;
  });
  const rows = new Map(machine.rows.map((row, index) => [row, fields[index]]));
  return { ...model, machine, rows, symbols: { declarations, ...sharing }, problems: [...model.problems, ...clashes] };
}

function declarationOf(directive: Directive): SymbolDeclaration | Problem {
  const [head, ...entries] = directive.values;
  if (entries.length === 0) {
    return fault(head ?? directive.keyword, '.symbols needs the name of the output, and then its symbols');
  }
  if (entries.length > MOST_SYMBOLS) {
    return fault(entries[MOST_SYMBOLS], `an output has at most ${MOST_SYMBOLS} symbols`);
  }
  const [, name, stated] = /^(.+?)(?::(\d+))?$/su.exec(head.text) ?? [];
  const listed = entries.map(entryOf);
  const fewestBits = bitsFor(listed.length);
  const width = stated === undefined ? (listed[0].code?.length ?? fewestBits) : Number(stated);
  for (const [place, word] of entries.entries()) {
    const objection = objectionToEntry(listed, place, width);
    if (objection) return fault(word, objection);
  }
  if (width < fewestBits || width > MOST_BITS) {
    return fault(head, `${counted(listed.length, 'symbol')} can have ${fewestBits} to ${MOST_BITS} bits, not ${width}`);
  }
  const symbols = listed.map(({ word, symbol }) => ({ ...word, text: symbol }));
  const numbers = new Map(listed.map(({ symbol }, number) => [symbol, number]));
  const codes = listed[0].code === undefined ? undefined : listed.map(({ code }) => code!);
  return { directive, name: { ...head, text: name }, symbols, numbers, width, codes };
}

/** `ADD` or `ADD=01`. */
interface Entry {
  readonly word: Word;
  readonly symbol: string;
  readonly code?: string;
}

function entryOf(word: Word): Entry {
  const [symbol] = word.text.split('=');
  return { word, symbol, code: symbol === word.text ? undefined : word.text.slice(symbol.length + 1) };
}

function objectionToEntry(entries: readonly Entry[], place: number, width: number): string | undefined {
  const { word, symbol, code } = entries[place];
  const earlier = entries.slice(0, place);
  if (symbol === '' || isDash(symbol)) {
    return `${quoted(word.text)} names no symbol: a dash means don't-care, and = starts a code`;
  }
  if (earlier.some((other) => other.symbol === symbol)) return `the symbol ${quoted(symbol)} is listed twice`;
  if ((code === undefined) !== (entries[0].code === undefined)) {
    return 'give a code to every symbol of an output, or to none';
  }
  if (code === undefined) return undefined;
  if (!/^[01]+$/.test(code)) return `the code of ${quoted(symbol)} must be made of 0 and 1`;
  if (code.length !== width) {
    return `the code of ${quoted(symbol)} has ${counted(code.length, 'bit')}, but the output has ${width}`;
  }
  const twin = earlier.find((other) => other.code === code);
  return twin && `${quoted(symbol)} has the same code as ${quoted(twin.symbol)}`;
}

function stemOf(name: string): string {
  return name.replace(/\[\d+\]$/, '');
}

function fault(word: Word, message: string): Problem {
  return problem('bad-directive', spanOf(word), message);
}
