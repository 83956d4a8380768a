import { sum } from '../../../engine/base/collections.js';
import { lowestVector, type Cube } from '../../../engine/model/machine/cube.js';
import { ANY_STATE, type Machine, type Row, type StateId } from '../../../engine/model/machine/machine.js';
import type { Problem } from '../../../engine/model/machine/problem.js';
import { LIMITS, overLimit, refusalOf } from '../../common/limits.js';
import { remembered } from '../../common/maps.js';
import { problem, quoted, START_OF_FILE } from '../../common/problems.js';
import { readCodes } from './codes.js';
import { checkCounts, declared, readHeader, resetOf, type Header } from './header.js';
import {
  asWritten,
  directivesNamed,
  spanOf,
  spanOfWords,
  type KissModel,
  type Occurrence,
  type RowFields,
  type Word,
} from './model.js';
import { checkNamesDiffer, readSignals } from './names.js';
import type { ParsedLine } from './parser.js';
import { readPlaces } from './places.js';
import { withQuotesRead } from './quotes.js';
import { withRemarks } from './remarks.js';
import { withResetJoined } from './reset.js';
import { readRows, type ReadRows } from './rows.js';
import { sectionsOf, type Sections } from './sections.js';
import { isDash, namesAnyState, plainCube } from './spelling.js';
import { statementsOf } from './statements.js';
import { allDeclarations, readSymbolDeclarations, withSymbols, type Declarations } from './symbols.js';

/** Gives a parsed text its meaning. Any text has a model; it has a machine if some row is sound. */
export function lower(lines: readonly ParsedLine[], text: string, name: string): KissModel {
  const problems: Problem[] = [];
  const statements = withResetJoined(statementsOf(withQuotesRead(lines, text)));
  const sections = sectionsOf(statements, problems);
  return lowerSections({ text, statements, ...sections }, name, problems);
}

/** As `lower`, for a reader of another format that finds the directives and the rows itself. */
export function lowerSections(
  sections: Sections & Pick<KissModel, 'text' | 'statements'>,
  name: string,
  problems: Problem[],
): KissModel {
  const { text, statements } = sections;
  const bare: KissModel = {
    ...sections,
    rows: new Map(),
    hasAllRows: false,
    occurrences: new Map(),
    problems,
  };
  const refusal = refusalOf(text);
  if (refusal) return { ...bare, problems: [problem(refusal.code, START_OF_FILE, refusal.message)] };
  if (sections.rowStatements.length === 0) return { ...bare, problems: [noTable(bare)] };

  const header = readHeader(sections, problems);
  const symbolic = readSymbolDeclarations(sections, problems);
  const read = symbolic && readRows(sections.rowStatements, header, symbolic, problems);
  if (!symbolic || !read) return bare;
  const occurrences = occurrencesOf(read.shaped, sections);
  const states = [...occurrences.keys()];
  const obstacle = obstacleTo(read, states, symbolic);
  if (obstacle) problems.push(obstacle);
  if (obstacle || read.sound.length === 0 || states.length === 0) return { ...bare, occurrences };

  const { inputCount, outputCount } = read;
  const rows = rowsOf(read.sound, states);
  const inputSignals = readSignals(sections, 'input', inputCount, problems);
  const outputSignals = readSignals(sections, 'output', outputCount, problems);
  const signals = [...(inputSignals ?? []), ...(outputSignals ?? [])];
  checkNamesDiffer(signals, problems);
  const symbols = allDeclarations(symbolic).flatMap((declaration) => [declaration.name, ...declaration.symbols]);
  const firstUses = [...occurrences.values()].map(([first]) => first);
  checkNamesDecoded([...signals.map(({ word }) => word), ...symbols, ...firstUses.map(({ word }) => word)], problems);
  const { reset, codes } = readAgainstRows(header, sections, read, states, problems);
  const places = readPlaces(statements, states);

  const machine: Machine = {
    name,
    inputCount,
    outputCount,
    states,
    reset,
    rows: [...rows.keys()],
    ...(inputSignals && { inputNames: inputSignals.flatMap(({ names }) => names) }),
    ...(outputSignals && { outputNames: outputSignals.flatMap(({ names }) => names) }),
    ...(codes && { codes: codes.map(lowestVector) }),
    ...(codes?.some((code) => code.includes('-')) && { codeCubes: codes }),
    ...(places.length > 0 && { places }),
  };
  const hasAllRows = rows.size === sections.rowStatements.length;
  return withRemarks(
    withSymbols({ ...bare, rows, hasAllRows, occurrences, inputSignals, outputSignals, machine }, symbolic),
  );
}

/**
 * Holds the counts, the reset state and the codes against the rows. A row that could not be cut into fields may name
 * states, so what depends on knowing them all then keeps quiet.
 */
function readAgainstRows(
  header: Header,
  sections: Sections,
  read: ReadRows,
  states: readonly string[],
  problems: Problem[],
): { reset: StateId; codes?: Cube[] } {
  const cut = new Set(read.shaped.map(({ statement }) => statement));
  const uncutWords = sections.rowStatements.flatMap((statement) => (cut.has(statement) ? [] : statement.words));
  const allCut = uncutWords.length === 0;
  const counts = { '.i': read.inputCount, '.o': read.outputCount, ...(allCut && sizeOf(read, states, header)) };
  checkCounts(header, sections, counts, problems);
  const mayNameReset = uncutWords.some((word) => word.text === header.get('.r')?.text);
  return {
    reset: resetOf(header, states, mayNameReset ? [] : problems),
    codes: readCodes(directivesNamed(sections, '.code'), states, allCut ? problems : []),
  };
}

/** The keys are the states, in the order in which the rows first name them. */
function occurrencesOf(rows: readonly RowFields[], sections: Sections): Map<string, Occurrence[]> {
  const occurrences = new Map<string, Occurrence[]>();
  for (const row of rows) {
    for (const role of ['from', 'to'] as const) {
      const word = row[role];
      if (!namesAnyState(word)) remembered(occurrences, word.text, () => []).push({ role, word });
    }
  }
  for (const { name, values } of sections.directives) {
    const [word] = values;
    if (!word || (name !== '.r' && name !== '.code')) continue;
    occurrences.get(word.text)?.push({ role: name === '.r' ? 'reset' : 'code', word });
  }
  for (const places of occurrences.values()) places.sort((a, b) => a.word.line - b.word.line);
  return occurrences;
}

function rowsOf(sound: readonly RowFields[], states: readonly string[]): Map<Row, RowFields> {
  const ids = new Map(states.map((state, id) => [state, id]));
  const idOf = (word: Word): StateId => (namesAnyState(word) ? ANY_STATE : ids.get(word.text)!);
  const rowOf = ({ input, from, to, output, statement }: RowFields): Row => ({
    input: plainCube(input?.text ?? ''),
    from: idOf(from),
    to: idOf(to),
    output: plainCube(output?.text ?? ''),
    line: statement.line,
  });
  return new Map(sound.map((fields) => [rowOf(fields), fields]));
}

/** SIS counts `*` as a state, so the `.s` that it writes is right in its way. */
function sizeOf({ shaped }: ReadRows, states: readonly string[], header: Header): { '.p': number; '.s': number } {
  const countsStar =
    declared(header, '.s') === states.length + 1 &&
    shaped.some(({ from, to }) => namesAnyState(from) || namesAnyState(to));
  return { '.p': shaped.length, '.s': states.length + (countsStar ? 1 : 0) };
}

function obstacleTo(
  { inputCount, outputCount, sound }: ReadRows,
  states: readonly string[],
  symbolic: Declarations,
): Problem | undefined {
  if (sound.length === 0) return undefined;
  const span = spanOfWords(sound[0].statement);
  if (states.length === 0) return problem('no-table', span, 'no row names a state');
  const copiesOf = ({ from, inputSymbol }: RowFields): number =>
    (namesAnyState(from) ? states.length : 1) *
    (inputSymbol && isDash(asWritten(inputSymbol)) ? symbolic.input!.symbols.length : 1);
  const expandedRows = sum(sound.map(copiesOf));
  const excess = [
    { what: 'inputs', count: inputCount, limit: LIMITS.inputs },
    { what: 'outputs', count: outputCount, limit: LIMITS.outputs },
    { what: 'states', count: states.length, limit: LIMITS.states },
    { what: 'rows once * is expanded', count: expandedRows, limit: LIMITS.expandedRows },
  ].find(({ count, limit }) => count > limit);
  return excess && problem('too-large', span, `the table has ${overLimit(excess.what, excess.limit)}`);
}

/** An editor shows every byte that it cannot decode as the same character, so different names may have become one. */
function checkNamesDecoded(names: readonly Word[], problems: Problem[]): void {
  const damaged = names.find((word) => asWritten(word).includes('\ufffd'));
  if (!damaged) return;
  const message =
    `the name ${quoted(damaged.text)} has lost characters; ` + 'reopen the file in the encoding that it was saved in';
  problems.push(problem('unknown-encoding', spanOf(damaged), message));
}

function noTable({ directives, statements }: KissModel): Problem {
  const logic = directives.find(({ name }) => name === '.names' || name === '.latch');
  if (logic && !directives.some(({ name }) => name === '.start_kiss')) {
    const message = 'this BLIF file holds a netlist, but no state table (.start_kiss)';
    return problem('no-table', spanOf(logic.keyword), message);
  }
  const first = statements.find(({ words }) => words.length > 0);
  const message =
    `${statements.length === 0 ? 'the file is empty' : 'there are no rows'}; a row is input, present state, ` +
    "next state and output, as in '0- idle busy 1'";
  return problem('no-table', first ? spanOfWords(first) : START_OF_FILE, message);
}
