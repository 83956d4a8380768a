import { findConflicts, findConflictsQuickly, type Conflict } from '../../../engine/logic/analysis/conflicts.js';
import { ANY_STATE, outputLabels, type Row } from '../../../engine/model/machine/machine.js';
import type { Problem, Span } from '../../../engine/model/machine/problem.js';
import { inputFields } from '../../../engine/model/machine/symbols.js';
import { FEW_NAMES, MOST_OF_A_KIND, problem, quoted, quotedList } from '../../common/problems.js';
import { asWritten, fieldsOf, spanOf, spanOfWords, type ModelWithMachine } from '../reading/model.js';
import { HEADER_DIRECTIVES } from '../reading/sections.js';
import { isDash } from '../reading/spelling.js';

const YOSYS_CAUSE =
  '; if Yosys wrote this table, such rows overlap only on inputs that cannot occur together, ' +
  'so either may win; --first-row-wins settles them all';

/** Gives nothing only if the table is proved free of conflicts. */
export function overlappingRowsMustAgree(model: ModelWithMachine): Problem[] {
  const { conflicts, isCutShort } = findConflictsQuickly(model.machine, MOST_OF_A_KIND + 1);
  const caveats = isCutShort ? [conflictsUnchecked(spanOf(model.rowStatements[0].words[0]))] : [];
  return [...caveats, ...problemsFor(model, conflicts)];
}

export function conflictsUnchecked(span: Span): Problem {
  const message =
    'the search for conflicting rows was cut short, as too many pairs would have to be compared; ' +
    'a command that builds from the table compares them all first';
  return problem('conflicts-unchecked', span, message);
}

export function everyPairOfRowsMustAgree(model: ModelWithMachine, search = findConflicts): Problem[] {
  return problemsFor(model, search(model.machine, MOST_OF_A_KIND + 1));
}

function problemsFor(model: ModelWithMachine, conflicts: readonly Conflict[]): Problem[] {
  const { machine } = model;
  const cause = conflicts.length > 0 && looksExportedByYosys(model) ? YOSYS_CAUSE : '';
  return conflicts.map((conflict) => {
    const { earlier, later, input } = conflict;
    const state = later.from === ANY_STATE ? earlier.from : later.from;
    const states = state === ANY_STATE ? [] : [machine.states[state]];
    const where = states.length > 0 ? `state ${quoted(states[0])}` : 'every state';
    const situation = input === '' ? `in ${where}` : `in ${where} under input ${inputFields(machine, input).join(' ')}`;
    const facts = `this row conflicts with line ${earlier.line}: ${situation}, ${disagreement(model, conflict)}`;
    const message = conflict === conflicts[0] ? facts + cause : facts;
    const related = [{ span: spanOfWords(fieldsOf(model, earlier).statement), message: 'the other row' }];
    return problem('conflicting-rows', spanOfWords(fieldsOf(model, later).statement), message, { related, states });
  });
}

/** Yosys numbers its states, writes a whole header, and has no other directive. */
function looksExportedByYosys({ machine, directives }: ModelWithMachine): boolean {
  const isHeaderAlone = directives.map(({ name }) => name).join() === HEADER_DIRECTIVES.join();
  return isHeaderAlone && machine.states.every((state) => /^s\d+$/.test(state));
}

function disagreement(model: ModelWithMachine, { earlier, later, differInNextState, outputColumns }: Conflict): string {
  const { machine } = model;
  const targetOf = ({ to }: Row): string => quoted(machine.states[to]);
  if (differInNextState) return `it goes to ${targetOf(later)} and the other to ${targetOf(earlier)}`;
  const [own, other] = [later, earlier].map((row) => fieldsOf(model, row).symbols ?? []);
  const place = own.findIndex(
    (word, column) => word.text !== other[column].text && ![word, other[column]].map(asWritten).some(isDash),
  );
  const symbolic = machine.symbolColumns?.[place];
  if (symbolic) {
    const [first, second] = [own, other].map((words) => quoted(words[place].text));
    return `it sets ${quoted(symbolic.name)} to ${first} and the other to ${second}`;
  }
  const labels = outputLabels(machine);
  const disputed = outputColumns.map((column) => labels[column]);
  const names = quotedList(disputed, FEW_NAMES);
  if (outputColumns.length > 1) return `they give opposite values to ${names}`;
  return `it sets ${names} to ${later.output[outputColumns[0]]} and the other to ${earlier.output[outputColumns[0]]}`;
}
