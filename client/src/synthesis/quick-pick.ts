import * as vscode from 'vscode';
import { inGroups, type Group, type Section } from '../../../server/src/engine/model/groups.js';

export type Item<Value> = vscode.QuickPickItem & { readonly value?: Value };
export type GroupedItem<Value> = Item<Value> & { readonly group: Group };

export interface Question {
  readonly title: string;
  readonly placeholder: string;
}

/** A group's heading is the title, since a separator's label would clip the description beside it. */
interface Page<Value> {
  readonly title: string;
  readonly rows: readonly Item<Value>[];
}

export function separator(label = ''): Item<never> {
  return { label, kind: vscode.QuickPickItemKind.Separator };
}

/** Like `showQuickPick`, which cannot select an item beforehand. */
export function pick<Value>(
  question: Question,
  items: Item<Value>[],
  selected?: Item<Value>,
): Promise<Value | undefined> {
  const picker = Object.assign(vscode.window.createQuickPick<Item<Value>>(), question, { items });
  if (selected) picker.activeItems = [selected];
  return answerOf(picker);
}

/** Opens on the common items and the selected one, with a line that leads to each other group. Typing searches all. */
export function pickInGroups<Value>(
  question: Question,
  items: readonly GroupedItem<Value>[],
  selected?: Item<Value>,
): Promise<Value | undefined> {
  const picker = Object.assign(vscode.window.createQuickPick<Item<Value>>(), question, {
    matchOnDescription: true,
    matchOnDetail: true,
  });
  const sections = inGroups(items);
  const doors = new Map<Item<Value>, Page<Value>>(
    sections
      .filter(({ group }) => group !== 'common')
      .map((section) => [doorTo(section), { title: section.heading, rows: section.entries }]),
  );
  const first = items.filter((item) => item.group === 'common' || item === selected);
  const opening: Page<Value> = { title: question.title, rows: [...first, separator(), ...doors.keys()] };
  const everything: Page<Value> = { title: question.title, rows: sections.flatMap(({ entries }) => entries) };
  let browsed = opening;
  let shown: Page<Value> | undefined;

  const show = (): void => {
    const wanted = picker.value.trim() === '' ? browsed : everything;
    if (wanted === shown) return;
    shown = wanted;
    picker.title = wanted.title;
    picker.items = wanted.rows;
    picker.buttons = browsed === opening ? [] : [vscode.QuickInputButtons.Back];
    if (selected && wanted !== everything && wanted.rows.includes(selected)) picker.activeItems = [selected];
  };
  const browse = (page: Page<Value>): void => {
    browsed = page;
    picker.value = '';
    show();
  };
  picker.onDidChangeValue(show);
  picker.onDidTriggerButton(() => browse(opening));
  picker.onDidAccept(() => {
    const page = doors.get(picker.selectedItems[0]);
    if (page) browse(page);
  });
  show();
  return answerOf(picker);
}

function doorTo({ heading, entries }: Section<Item<unknown>>): Item<never> {
  return { label: `${heading}...`, description: `${entries.length} more` };
}

/** An item without a value is no answer. */
function answerOf<Value>(picker: vscode.QuickPick<Item<Value>>): Promise<Value | undefined> {
  return new Promise<Value | undefined>((resolve) => {
    picker.onDidAccept(() => {
      const value = picker.selectedItems.at(0)?.value;
      if (value !== undefined) resolve(value);
    });
    picker.onDidHide(() => resolve(undefined));
    picker.show();
  }).finally(() => picker.dispose());
}
