import { largest } from '../../base/collections.js';
import { unusedName } from '../../base/named.js';
import { disjointRows, overlapUnalike, withNeighboursJoined } from '../../logic/rows/tidy-rows.js';
import { fullCube } from '../../model/machine/cube.js';
import {
  ANY_STATE,
  rowsByState,
  writtenCubes,
  type Machine,
  type Row,
  type StateId,
} from '../../model/machine/machine.js';
import {
  binaryInputCount,
  binaryOutputCount,
  describeSymbols,
  endsInSymbols,
  inputFields,
  legendOf,
  outputFields,
  plainCodes,
  soleColumnOn,
  writableRows,
  type SymbolColumn,
} from '../../model/machine/symbols.js';
import { asWord } from '../../model/machine/words.js';

/** A longer name pushes the rest of its own row aside, not that of all rows. */
const WIDEST_NAME_COLUMN = 24;
const WIDEST_SYMBOL_COLUMN = 32;
const LONGEST_DECLARATION = 120;

/**
 * Plain KISS2, unless the input is symbolic: bits would then lose what the rows mean. `keepsSymbols` asks for the
 * symbols of the outputs in any case.
 */
export function writeKiss2(machine: Machine, { keepsSymbols = false } = {}): string {
  const isSymbolic = machine.inputSymbols !== undefined || (keepsSymbols && machine.symbolColumns !== undefined);
  return isSymbolic && endsInSymbols(machine) ? writeWithSymbols(machine) : writePlainKiss2(machine);
}

/** Plain KISS2 that SIS loads. Signal names stand in `.ilb` and `.ob`, and codes after `.e`, where SIS stops. */
export function writePlainKiss2(machine: Machine): string {
  const states = asWords(machine.states, ['*', 'ANY']);
  const nameOf = (state: StateId): string => (state === ANY_STATE ? '*' : states[state]);
  const nameWidth = Math.min(WIDEST_NAME_COLUMN, largest(states.map((name) => name.length)));
  const padded = (state: StateId): string => nameOf(state).padEnd(nameWidth);
  const rows = namingEveryState(machine, rowsForSis(machine));
  const codes = machine.codes ?? [];
  const signals = (directive: string, names: readonly string[] = []): string[] =>
    names.length > 0 ? [`${directive} ${asWords(names, []).join(' ')}`] : [];
  return [
    ...describeSymbols(machine).map((legend) => `# ${legend}`),
    `.i ${machine.inputCount}`,
    `.o ${machine.outputCount}`,
    ...signals('.ilb', machine.inputNames),
    ...signals('.ob', machine.outputNames),
    `.p ${rows.length}`,
    `.s ${states.length}`,
    `.r ${states[machine.reset]}`,
    ...rows.map(({ input, from, to, output }) => `${input} ${padded(from)} ${padded(to)} ${output}`.trim()),
    '.e',
    ...(writtenCubes(machine, codes) ?? codes).map((code, state) => `.code ${padded(state)} ${code}`),
    '',
  ].join('\n');
}

function writeWithSymbols(machine: Machine): string {
  const { inputSymbols, symbolColumns = [], inputNames = [], outputNames = [], codes = [] } = machine;
  const states = machine.states.map(asWord);
  const [inputCount, outputCount] = [binaryInputCount(machine), binaryOutputCount(machine)];
  const rows = writableRows(machine, namingEveryState(machine, machine.rows)).map(({ input, from, to, output }) => [
    ...inputFields(machine, input),
    ...[from, to].map((state) => states[state] ?? '*'),
    ...outputFields(machine, output),
  ]);
  const widths = rows[0].map((_, field) =>
    Math.min(WIDEST_SYMBOL_COLUMN, largest(rows.map((row) => row[field].length))),
  );
  const signals = (directive: string, names: readonly string[]): string[] =>
    names.length > 0 ? [`${directive} ${names.map(asWord).join(' ')}`] : [];
  const areSearched = !soleColumnOn(machine, 'output');
  return [
    `.i ${inputCount}`,
    `.o ${outputCount}`,
    ...signals('.ilb', inputNames.slice(0, inputCount)),
    ...signals('.ob', outputNames.slice(0, outputCount)),
    ...(inputSymbols ? [declaration('.isymbols', inputSymbols, false)] : []),
    ...symbolColumns.map((column) => declaration('.symbols', column, areSearched)),
    ...(machine.isMoore ? ['.type moore'] : []),
    `.p ${rows.length}`,
    `.s ${states.length}`,
    `.r ${states[machine.reset]}`,
    ...rows.map((row) =>
      row
        .map((text, field) => text.padEnd(widths[field]))
        .join(' ')
        .trimEnd(),
    ),
    '.e',
    ...(writtenCubes(machine, codes) ?? codes).map((code, state) => `.code ${states[state]} ${code}`),
    '',
  ].join('\n');
}

/** Without the codes where a reader would give the same. A long list has a line for each symbol. */
function declaration(directive: string, column: SymbolColumn, areSearched: boolean): string {
  const isPlain = !areSearched && plainCodes(column.symbols).join() === column.codes.join();
  const words = [`${directive} ${asWord(column.name)}`, ...(isPlain ? column.symbols.map(asWord) : legendOf(column))];
  return words.join(words.join(' ').length > LONGEST_DECLARATION ? ' \\\n  ' : ' ');
}

/** SIS refuses overlapping rows unless they are worded alike, so those are cut apart where that can be done. */
function rowsForSis(machine: Machine): readonly Row[] {
  const rowsOf = rowsByState(machine);
  const cut = rowsOf.map((rows) => (overlapUnalike(rows) ? disjointRows(rows) : undefined));
  if (!cut.some(Boolean)) return machine.rows;
  return rowsOf.flatMap((rows, from) =>
    (cut[from] ? withNeighboursJoined(cut[from]) : rows).map((row) => ({ ...row, from })),
  );
}

/** A state exists only by standing in a row. One that stands in none gets rows that ask for nothing new. */
function namingEveryState(machine: Machine, rows: readonly Row[]): readonly Row[] {
  const named = new Set(rows.flatMap((row) => [row.from, row.to]));
  const idle = { input: fullCube(machine.inputCount), to: ANY_STATE, output: fullCube(machine.outputCount) };
  const model = rows.find((row) => row.from === ANY_STATE) ?? idle;
  return rows.concat(machine.states.flatMap((_, from) => (named.has(from) ? [] : [{ ...model, from }])));
}

/** Names that would not read back as one field are respelt, and stay distinct from the others. */
function asWords(names: readonly string[], reserved: readonly string[]): string[] {
  const taken = new Set([...names, ...reserved]);
  return names.map((name) => {
    const respelt = name.replace(/^\.|[\s#]|\\$|^$/g, '_');
    if (respelt === name && !reserved.includes(name)) return name;
    const word = unusedName(respelt, taken);
    taken.add(word);
    return word;
  });
}
