// What is asked about a state or a transition.
import { listed } from '../../../server/src/engine/base/wording.js';
import type { Machine } from '../../../server/src/engine/model/machine/machine.js';
import { inputPorts, outputPorts } from '../../../server/src/engine/model/machine/named-ports.js';
import { soleColumnOn } from '../../../server/src/engine/model/machine/symbols.js';
import { asWord } from '../../../server/src/engine/model/machine/words.js';
import type { Arrow, TableEdit, TransitionText } from '../../src/diagram/edit-messages.js';
import type { EditLink } from './edit-link.js';
import { choiceField, textField, type Form } from './edit-popup.js';

/** Makes an edit, and gives the reason if it was refused. */
export type Commit = (edit: TableEdit, stamp?: string) => Promise<string | undefined>;

const MOST_SIGNALS_LISTED = 24;
const SYNTAX = 'Use !, &&, ||, op == 3 or else. A new name adds that input or output.';
const SYMBOL_SYNTAX =
  'Use symbols with ||, ! or else, and quote those that are no plain names. A new name adds a symbol.';
const GONE = 'This transition has changed in the text meanwhile. Copy what you need, and open it again.';

export function nameForm(title: string, name: string, accept: (name: string) => Promise<string | undefined>): Form {
  const field = textField(name);
  return { title, fields: { Name: field }, actions: { OK: () => accept(field.value.trim()) } };
}

export function newTransitionForm(machine: Machine, { from, to }: Arrow, commit: Commit): Form {
  const { fields, typed } = transitionFields(machine, to, { condition: '', outputs: '' });
  const add = (): Promise<string | undefined> =>
    commit({ kind: 'addTransition', from, to: fields.To.value, ...typed() });
  return { title: `New transition from ${sourceName(from)}`, fields, hints: hintsOf(machine), actions: { OK: add } };
}

/** An arrow may stand for several transitions, of which the user chooses one. */
export function transitionForm(
  machine: Machine,
  arrow: Arrow,
  transitions: readonly TransitionText[],
  { link, commit }: { link: EditLink; commit: Commit },
): Form {
  const { fields, typed } = transitionFields(machine, arrow.to, transitions[0]);
  const which = choiceField(transitions.map(wordingOf), wordingOf(transitions[0]));
  which.addEventListener('change', () => {
    fields.Condition.value = transitions[which.selectedIndex].condition;
    fields.Outputs.value = transitions[which.selectedIndex].outputs;
  });
  // The text may have changed since the form opened, so the transition is sought again by what it said.
  const onChosen = (editOf: (index: number) => TableEdit) => async (): Promise<string | undefined> => {
    const { error, stamp, transitions: present = [] } = await link.transitions(arrow);
    const index = present.map(wordingOf).indexOf(which.value);
    return error ?? (index < 0 ? GONE : commit(editOf(index), stamp));
  };
  return {
    title: `Transition from ${sourceName(arrow.from)}`,
    fields: transitions.length > 1 ? { Which: which, ...fields } : fields,
    hints: hintsOf(machine),
    actions: {
      OK: onChosen((index) => ({ kind: 'changeTransition', ...arrow, index, target: fields.To.value, ...typed() })),
      Delete: onChosen((index) => ({ kind: 'deleteTransition', ...arrow, index })),
    },
  };
}

function transitionFields(
  machine: Machine,
  target: string,
  { condition, outputs }: TransitionText,
): {
  fields: { Condition: HTMLInputElement; Outputs: HTMLInputElement; To: HTMLSelectElement };
  typed: () => TransitionText;
} {
  const { states, inputSymbols } = machine;
  const fields = {
    Condition: textField(
      condition,
      soleColumnOn(machine, 'input') ? 'always, or symbols' : 'always, or such as go && !stop',
    ),
    Outputs: textField(
      outputs,
      inputSymbols && soleColumnOn(machine, 'output') ? 'a symbol' : 'none, or such as busy, cmd=5',
    ),
    To: choiceField([...states, '*'], target),
  };
  fields.To.options[states.length].text = "* (don't care)";
  return { fields, typed: () => ({ condition: fields.Condition.value, outputs: fields.Outputs.value }) };
}

function hintsOf(machine: Machine): string[] {
  const sides = Object.entries({ Inputs: inputPorts(machine), Outputs: outputPorts(machine) });
  const signals = sides.flatMap(([title, ports]) => {
    const names = ports.map(({ name, range, symbols }) => {
      if (symbols) return `${name} (${listed(symbols.symbols.map(asWord), MOST_SIGNALS_LISTED)})`;
      return range ? `${name}[${range.join(':')}]` : name;
    });
    return names.length > 0 ? `${title}: ${listed(names, MOST_SIGNALS_LISTED)}` : [];
  });
  return [...signals, soleColumnOn(machine, 'input') ? SYMBOL_SYNTAX : SYNTAX];
}

function wordingOf({ condition, outputs }: TransitionText): string {
  return outputs ? `${condition} / ${outputs}` : condition;
}

function sourceName(from: string): string {
  return from === '*' ? 'any state' : from;
}
