// Adding, changing and deleting transitions. None of these leaves a new conflict.
import { InputError } from '../../../engine/base/errors.js';
import { hasLiteral, inputCubes, intersects, type Cube } from '../../../engine/model/machine/cube.js';
import { ANY_STATE, differInNextState, type Row, type StateId } from '../../../engine/model/machine/machine.js';
import { inputsBySymbol } from '../../../engine/model/machine/symbols.js';
import { quoted } from '../../common/problems.js';
import type { Arrow, TransitionChoice, TransitionText } from '../../common/protocol.js';
import { inputsOf, outputOf } from './cubes.js';
import type { Draft } from './draft.js';
import { planned, restingOutput, type RowPlan } from './row-plan.js';
import { provideSignals } from './signals.js';
import { withColumnNamed, withSymbolQuoted } from './symbols.js';
import { parseCondition, parseOutputs, termsOf, withTermsChanged, type Condition, type Term } from './syntax.js';
import { transitionsOf, transitionTexts } from './wording.js';

export function addTransition(draft: Draft, edit: Arrow & TransitionText): void {
  const condition = readCondition(draft, edit.condition);
  const outputs = readOutputs(draft, edit.outputs);
  const [from, to] = [endNamed(draft, edit.from), endNamed(draft, edit.to)];
  const { table } = draft;
  const output = outputOf(table.machine, outputs);
  const edits = planned(table, (plan) => {
    const drawn = inputsFor(plan, from, condition).map((input) => ({ input, from, to, output }));
    const rows = belowStarRows(draft, plan, drawn);
    // A loop that says what the state does anyway is drawn to give that its condition, and to leave room for `else`.
    const same = plan.loopOf(from).filter((row) => to === from && row.output === output && !hasLiteral(row.input));
    plan.exchange(same, []);
    plan.append(from, rows);
    takeInputs(plan, rows, () => true);
    if (from === to) plan.joinLoop(from);
    plan.keepStates();
  });
  draft.apply(edits);
}

export function changeTransition(
  draft: Draft,
  edit: TransitionChoice & Partial<TransitionText> & { readonly target?: string },
): void {
  const count = chosen(draft, edit).length;
  const shown = count === 1 ? transitionTexts(draft.table.machine, edit)[edit.index ?? 0] : undefined;
  const typed = (part: keyof TransitionText): string | undefined =>
    edit[part]?.trim() === shown?.[part] ? undefined : edit[part];
  const [conditionText, outputsText] = [typed('condition'), typed('outputs')];
  if (conditionText === undefined && outputsText === undefined && (edit.target ?? edit.to) === edit.to) return;
  if (count > 1 && conditionText !== undefined && outputsText === undefined) {
    throw new InputError(`This arrow has ${count} transitions with different outputs; choose one.`);
  }
  const condition = conditionText === undefined ? undefined : readCondition(draft, conditionText);
  const outputs = outputsText === undefined ? undefined : readOutputs(draft, outputsText);
  const { table } = draft;
  const old = chosen(draft, edit).flat();
  const { from } = old[0];
  const change = {
    to: endNamed(draft, edit.target ?? edit.to),
    ...(outputs && { output: outputOf(table.machine, outputs) }),
  };
  const edits = planned(table, (plan) => {
    const inputs = condition && inputsFor(plan, from, condition, old);
    const pieces = new Map(old.map((row) => [row, [] as Row[]]));
    if (inputs) {
      // A row whose inputs stay keeps its line, and so its comment.
      for (const input of inputs) {
        const home = old.find((row) => row.input === input) ?? old[0];
        pieces.get(home)!.push({ ...home, ...change, input });
      }
    } else {
      for (const row of old) pieces.set(row, [{ ...row, ...change }]);
    }
    plan.replace((row) => pieces.get(row) ?? row);
    const drawn = [...pieces.values()].flat();
    const rows = belowStarRows(draft, plan, drawn);
    if (rows !== drawn) plan.exchange(drawn, rows);
    takeInputs(plan, rows, (row, winner) => inputs !== undefined || disagree(row, winner));
    if (change.to !== from) plan.giveToLoop(from, inputCubes(old));
    plan.keepStates();
  });
  draft.apply(edits);
}

export function deleteTransition(draft: Draft, choice: TransitionChoice): void {
  const rows = chosen(draft, choice).flat();
  const { from, to } = rows[0];
  const edits = planned(draft.table, (plan) => {
    if (from !== to) plan.withdraw(rows);
    else plan.exchange(rows, []);
    if (from === to && from !== ANY_STATE && !plan.namedStates().has(from)) {
      throw new InputError(`${quoted(choice.from)} stands in no other row; delete the state instead.`);
    }
    plan.keepStates();
  });
  draft.apply(edits);
}

function chosen(draft: Draft, { index, ...arrow }: TransitionChoice): Row[][] {
  const transitions = transitionsOf(draft.table.machine, arrow).filter((_, place) => place === (index ?? place));
  if (transitions.length > 0) return transitions;
  throw new InputError(`There is no such transition from ${quoted(arrow.from)} to ${quoted(arrow.to)}.`);
}

function endNamed(draft: Draft, name: string): StateId {
  return name === '*' ? ANY_STATE : draft.stateNamed(name);
}

function readCondition(draft: Draft, text: string): Condition | 'else' {
  const typed = parseCondition(withSymbolQuoted(draft, 'input', text));
  if (typed === 'else') return typed;
  const condition = withTermsChanged(typed, (term) => withColumnNamed(draft, 'input', term));
  provideSignals(draft, 'input', termsOf(condition));
  return condition;
}

function readOutputs(draft: Draft, text: string): Term[] {
  const terms = parseOutputs(withSymbolQuoted(draft, 'output', text)).map((term) =>
    withColumnNamed(draft, 'output', term),
  );
  provideSignals(draft, 'output', terms);
  return terms;
}

/** `else` takes the inputs that have no row. If there are none, it takes those under which the state only rests. */
function inputsFor(plan: RowPlan, from: StateId, condition: Condition | 'else', own: readonly Row[] = []): Cube[] {
  if (condition !== 'else') {
    const inputs = inputsOf(plan.machine, condition).flatMap((input) => inputsBySymbol(plan.machine, input));
    if (inputs.length === 0) throw new InputError('This condition never holds.');
    return inputs;
  }
  const gaps = plan.gapsOf(from, own);
  if (gaps.length > 0) return gaps;
  const resting = restingOutput(plan.machine);
  const idle = plan
    .rowsIn(from)
    .filter((row) => row.from === from && (row.to === from ? row.output === resting : asksNothing(row)));
  if (idle.length === 0) throw new InputError('The other transitions leave no input for else.');
  return inputCubes(idle);
}

function asksNothing({ to, output }: Row): boolean {
  return to === ANY_STATE && !hasLiteral(output);
}

/** A row for every state, such as an abort, goes before what is drawn for one state. */
function belowStarRows(draft: Draft, plan: RowPlan, drawn: Row[]): Row[] {
  const starRows =
    drawn[0].from === ANY_STATE ? [] : plan.rowsIn(drawn[0].from).filter((row) => row.from === ANY_STATE);
  const rivalsOf = (row: Row): Row[] =>
    starRows.filter((star) => intersects(star.input, row.input) && disagree(star, row));
  const rival = drawn.flatMap(rivalsOf).at(0);
  if (!rival) return drawn;
  const rows = drawn.flatMap((row) => plan.outside(row, rivalsOf(row)));
  if (rows.length === 0) throw new InputError('The rows for every state already decide under this condition.');
  draft.notes.push('Where they overlap, the rows for every state go first.');
  return rows;
}

/** The other rows of the winners' state give up the inputs that they share with a winner they lose to. */
function takeInputs(plan: RowPlan, winners: readonly Row[], loses: (row: Row, winner: Row) => boolean): void {
  const { from } = winners[0];
  const own = new Set(winners);
  plan.replace((row) => {
    if (own.has(row) || (from !== ANY_STATE && row.from !== from)) return row;
    const rivals = winners.filter((winner) => loses(row, winner));
    return plan.outside(row, rivals);
  });
}

function disagree(a: Row, b: Row): boolean {
  return differInNextState(a, b) || !intersects(a.output, b.output);
}
