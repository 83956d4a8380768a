// The keys, the double click and the context menu that edit a table.
import { centreOf, type Point } from '../../../server/src/engine/output/diagram/geometry.js';
import { stateNameOf } from '../../../server/src/engine/output/diagram/state-graph.js';
import { isEdge, type DrawnItem } from './canvas.js';
import { ARROWS } from './controls.js';
import type { MenuItem } from './edit-popup.js';
import { arrowOf } from './editor.js';
import type { Parts } from './parts.js';

const MOVE_STEP = 20;
const CONTROL = navigator.userAgent.includes('Mac') ? 'Cmd' : 'Ctrl';
/** Other spellings of the keys that the menu names. */
const SYNONYMS = new Map([
  ['insert', 'i'],
  ['backspace', 'delete'],
]);

export function attachEditCommands(parts: Parts): void {
  const { canvas, editor } = parts;
  // These go before the handlers that only read the diagram.
  canvas.root.addEventListener('click', (event) => handleDoubleClick(parts, event), { capture: true });
  canvas.root.addEventListener('contextmenu', (event) => showMenu(parts, event));
  canvas.root.addEventListener('keydown', (event) => take(event, editor.isOn ? actionOfKey(parts, event) : undefined));
  document.addEventListener('keydown', (event) => {
    const command = editor.link.editable && textCommandOf(event);
    take(event, command && (() => editor.command(command)));
  });
}

/** The workbench must not get the event too: it would undo a second time. */
function take(event: Event, action: (() => unknown) | undefined): void {
  if (!action) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  action();
}

function handleDoubleClick(parts: Parts, event: MouseEvent): void {
  const { canvas, editor } = parts;
  const hit = event.target as Element;
  if (event.detail !== 2 || !editor.isOn || hit.closest('.more, .tag')) return;
  const item = canvas.itemAt(hit);
  const change = item && commandsOn(parts, item).find(({ keys }) => keys === 'F2')?.run;
  take(event, hit === canvas.root ? () => editor.addState(canvas.pointOf(event)) : change);
}

function showMenu(parts: Parts, event: MouseEvent): void {
  const { canvas, editor, selection } = parts;
  if (!editor.isOn) return;
  const byMouse = event.button === 2 || event.ctrlKey;
  const item = byMouse ? canvas.itemAt(event.target as Element) : selection.item;
  const box = canvas.boxOf(item?.id);
  const own = item ? commandsOn(parts, item) : [];
  take(event, () => {
    if (editor.popup.claimsKeyboard()) return;
    selection.set(...(item ? [item.id] : []));
    const items = own.length > 0 ? own : generalCommands(parts, byMouse ? canvas.pointOf(event) : undefined);
    editor.popup.showMenu(items, byMouse || !box ? event : canvas.onScreen(centreOf(box)));
  });
}

function actionOfKey(parts: Parts, event: KeyboardEvent): (() => unknown) | undefined {
  const { selection, simulator } = parts;
  const pressed = event.key.toLowerCase();
  const arrow = ARROWS.get(pressed);
  if (event.altKey || event.shiftKey) return undefined;
  if (event.ctrlKey || event.metaKey) return arrow && (() => nudge(parts, arrow));
  if (pressed === 'backspace' && simulator.isOpen) return undefined;
  const key = SYNONYMS.get(pressed) ?? pressed;
  const commands = [...(selection.item ? commandsOn(parts, selection.item) : []), addState(parts)];
  return commands.find(({ keys }) => keys.toLowerCase() === key)?.run;
}

/** A field keeps Undo for its own text. */
function textCommandOf(event: KeyboardEvent): 'undo' | 'redo' | 'save' | undefined {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return undefined;
  const key = event.key.toLowerCase();
  if (key === 's' && !event.shiftKey) return 'save';
  if ((event.target as Element).closest('input, textarea, .popup')) return undefined;
  if (key === 'z') return event.shiftKey ? 'redo' : 'undo';
  return key === 'y' && !event.shiftKey ? 'redo' : undefined;
}

function commandsOn({ editor, selection }: Parts, item: DrawnItem): MenuItem[] {
  const showRows = { title: 'Show in Text', keys: 'Enter', run: () => selection.choose(item.id, { takeFocus: true }) };
  if (isEdge(item)) {
    // The reset arrow stands for no row.
    if (item.sourceLines.length === 0) return [];
    return [
      { title: 'Change Transition…', keys: 'F2', run: () => editor.changeTransition(item) },
      {
        title: 'Delete Transition',
        keys: 'Delete',
        run: () => editor.apply({ kind: 'deleteTransition', ...arrowOf(item) }),
      },
      showRows,
    ];
  }
  const state = item.shape === 'wildcard' ? '*' : stateNameOf(item.id);
  if (state === undefined) return [];
  const connect = { title: 'Add Transition…', keys: 'C', run: () => editor.addTransition({ from: state, to: state }) };
  if (item.shape === 'wildcard') return [connect, showRows];
  return [
    connect,
    { title: 'Rename…', keys: 'F2', run: () => editor.renameState(state) },
    { title: 'Make Reset State', keys: 'R', run: () => editor.apply({ kind: 'setReset', state }) },
    { title: 'Delete State', keys: 'Delete', run: () => editor.apply({ kind: 'deleteState', state }) },
    showRows,
  ];
}

function generalCommands(parts: Parts, point: Point | undefined): MenuItem[] {
  const { editor, view } = parts;
  const machine = view.subject?.machine;
  const onMachine = machine && [
    {
      title: 'Add Transition from Any State…',
      keys: '',
      run: () => editor.addTransition({ from: '*', to: machine.states[machine.reset] }),
    },
    { title: 'Arrange', keys: 'L', run: () => editor.arrange() },
  ];
  return [
    addState(parts, point),
    ...(onMachine ?? []),
    { title: 'Undo', keys: `${CONTROL}+Z`, run: () => editor.command('undo') },
    { title: 'Redo', keys: `${CONTROL}+Shift+Z`, run: () => editor.command('redo') },
  ];
}

function addState({ editor }: Parts, point?: Point): MenuItem {
  return { title: 'Add State…', keys: 'I', run: () => editor.addState(point) };
}

function nudge({ canvas, editor, selection }: Parts, direction: Point): void {
  const state = selection.stateName;
  const box = canvas.boxOf(selection.nodeId);
  if (state === undefined || !box || !editor.canPlace || editor.link.isBusy) return;
  const { x, y } = centreOf(box);
  void editor.moveState({ state, x: x + direction.x * MOVE_STEP, y: y + direction.y * MOVE_STEP });
}
