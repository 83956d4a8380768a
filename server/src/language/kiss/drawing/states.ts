// Adding, renaming and deleting states, and choosing the reset state.
import { InputError } from '../../../engine/base/errors.js';
import { fullCube, lowestVector, uncovered, type Cube } from '../../../engine/model/machine/cube.js';
import { ANY_STATE, writtenCubes, type Machine } from '../../../engine/model/machine/machine.js';
import { wordIn } from '../../../engine/model/machine/symbols.js';
import {
  insertLinesAfter,
  insertLinesBefore,
  replaceLines,
  textLinesOf,
  type Edit,
  type TextLines,
} from '../../common/edits.js';
import { LIMITS } from '../../common/limits.js';
import { quoted } from '../../common/problems.js';
import { restingValue } from '../fixes/columns.js';
import { commonColumns, layOut } from '../fixes/layout.js';
import { objectionToSpelling, objectionToState, wordsNaming } from '../fixes/renaming.js';
import { addToHeader, removeStatement, setDirective } from '../fixes/rewrite.js';
import { writeCodes } from '../fixes/write-codes.js';
import { declared, readHeader } from '../reading/header.js';
import { asWritten, directivesNamed, spanOf, wordsAndComment, type KissModel } from '../reading/model.js';
import { readSignals } from '../reading/names.js';
import { INPUT_SYMBOLS } from '../reading/quotes.js';
import type { Draft } from './draft.js';
import { clearPlaces } from './places.js';
import { planned } from './row-plan.js';

export function freeStateName(model: KissModel): string {
  let number = model.occurrences.size;
  while (objectionToState(model, `s${number}`)) number++;
  return `s${number}`;
}

export function addState(draft: Draft, name: string): void {
  mustBeFree(draft.model, name);
  clearPlaces(draft, name);
  if (draft.model.rowStatements.length === 0) return addFirstState(draft, name);
  const { table } = draft;
  const { machine } = table;
  const states = [...machine.states, name];
  draft.apply(planned({ ...table, machine: { ...machine, states } }, (plan) => plan.letRest(states.length - 1)));
  const codes = codesWithOneMore(machine);
  if (!codes) return;
  const codeOf = new Map(states.map((state, id) => [state, codes[id]]));
  const reordered = draft.table.machine.states.map((state) => codeOf.get(state)!);
  draft.apply(writeCodes(draft.table, reordered));
}

export function renameState(draft: Draft, state: string, name: string): void {
  draft.stateNamed(state);
  if (name === state) return;
  mustBeFree(draft.model, name);
  clearPlaces(draft, name);
  const { table } = draft;
  const source = textLinesOf(table.text);
  const tabStops = commonColumns(table);
  const text = wordIn(table.machine, name);
  const words = new Set(wordsNaming(table, state));
  const rows = table.rowStatements.filter(
    (row) => row.line === row.endLine && row.words.some((word) => words.has(word)),
  );
  const inRows = new Set(rows.flatMap((row) => row.words));
  draft.apply([
    ...rows.map((row) => {
      const texts = wordsAndComment(row).map((word) => (words.has(word) ? text : asWritten(word)));
      return replaceLines(source, row, [layOut(texts, row, source, tabStops)]);
    }),
    ...[...words].filter((word) => !inRows.has(word)).map((word) => ({ span: spanOf(word), text })),
  ]);
}

export function deleteState(draft: Draft, name: string): void {
  const state = draft.stateNamed(name);
  const { table } = draft;
  const { rows, states, reset } = table.machine;
  if (states.length === 1) return deleteLastState(draft);
  const successor = rows.find(({ from, to }) => from === state && to !== state && to !== ANY_STATE)?.to;
  const newReset = state === reset ? (successor ?? (state === 0 ? 1 : 0)) : reset;
  if (newReset !== reset) draft.notes.push(`The reset state is now ${quoted(states[newReset])}.`);
  const edits = planned(
    table,
    (plan) => {
      plan.replace((row) => (row.from === state ? [] : row));
      plan.withdraw(rows.filter(({ from, to }) => to === state && from !== state));
      plan.keepStates(state);
    },
    newReset,
  );
  draft.apply(edits);
}

export function setReset(draft: Draft, name: string): void {
  if (draft.stateNamed(name) === draft.table.machine.reset) return;
  const { table } = draft;
  const word = wordIn(table.machine, name);
  const isStated = directivesNamed(table, '.r').length > 0;
  draft.apply(
    isStated ? setDirective(table, '.r', word) : [addToHeader(table, textLinesOf(table.text), [`.r ${word}`])],
  );
}

function mustBeFree(model: KissModel, name: string): void {
  const objection = objectionToSpelling(model, name) ?? objectionToState(model, name);
  if (objection) throw new InputError(objection);
}

/** One-hot codes stay so. Otherwise the new state gets a free code, for which all may need another bit. */
function codesWithOneMore(machine: Machine): Cube[] | undefined {
  if (!machine.codes) return undefined;
  const codes = writtenCubes(machine, machine.codes) ?? machine.codes;
  const width = codes[0].length;
  const isOneHot = width > 1 && width === codes.length && codes.every((code) => /^0*10*$/.test(code));
  const [free] = isOneHot ? [] : uncovered(codes, fullCube(width));
  return free ? [...codes, lowestVector(free)] : [...codes.map((code) => `0${code}`), '1'.padEnd(width + 1, '0')];
}

/** The text may be empty, or have a header already. */
function addFirstState(draft: Draft, name: string): void {
  const { model } = draft;
  const source = textLinesOf(model.text);
  const stray = model.unread.at(0)?.[0] ?? model.directives.find((line) => line.name === '.names')?.statement;
  if (stray) throw new InputError(`Line ${stray.line} is no part of a table.`);
  const sections = { directives: [...model.directives], rowStatements: [], unread: [] };
  const header = readHeader(sections, []);
  const [inputs, outputs] = [declared(header, '.i') ?? 0, declared(header, '.o') ?? 0];
  if (inputs > LIMITS.inputs || outputs > LIMITS.outputs) throw new InputError('The header has too many columns.');
  const outputNames = readSignals(sections, 'output', outputs, [])?.flatMap(({ names }) => names);
  const output = outputNames?.map(restingValue).join('') ?? '0'.repeat(outputs);
  const dashes = (directive: string): string[] => directivesNamed(model, directive).map(() => '-');
  const row = [fullCube(inputs), ...dashes(INPUT_SYMBOLS), name, name, output, ...dashes('.symbols')];
  const lacks = (line: string): boolean => directivesNamed(model, line.split(' ')[0]).length === 0;
  const lines = [
    ...[`.i ${inputs}`, `.o ${outputs}`, '.p 1', '.s 1', `.r ${name}`].filter(lacks),
    row.filter((field) => field !== '').join(' '),
    ...['.e'].filter(lacks),
  ];
  draft.apply([...setDirective(model, '.r', name), insertTable(model, source, lines)]);
}

function insertTable(model: KissModel, source: TextLines, lines: readonly string[]): Edit {
  const end = directivesNamed(model, '.e').at(0);
  if (end) return insertLinesBefore(source, end.keyword.line, lines);
  const last = source.lines.length;
  return source.lines[last - 1] === '' ? insertLinesBefore(source, last, lines) : insertLinesAfter(source, last, lines);
}

/** The header stays, for the next state. */
function deleteLastState(draft: Draft): void {
  const { model } = draft;
  const source = textLinesOf(model.text);
  const naming = ['.r', '.code'].flatMap((name) => directivesNamed(model, name).map(({ statement }) => statement));
  draft.apply([
    ...[...model.rowStatements, ...naming].map((statement) => removeStatement(source, statement)),
    ...['.p', '.s'].flatMap((name) => setDirective(model, name, 0)),
  ]);
  clearPlaces(draft);
}
