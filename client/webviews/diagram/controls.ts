// What the mouse and the keyboard do on the canvas.
import { minBy } from '../../../server/src/engine/base/collections.js';
import { centreOf, type Point } from '../../../server/src/engine/output/diagram/geometry.js';
import { stateNameOf } from '../../../server/src/engine/output/diagram/state-graph.js';
import { isEdge, type Click } from './canvas.js';
import { ZOOM_STEP, type Parts } from './parts.js';

export const ARROWS = new Map<string, Point>([
  ['arrowleft', { x: -1, y: 0 }],
  ['arrowright', { x: 1, y: 0 }],
  ['arrowup', { x: 0, y: -1 }],
  ['arrowdown', { x: 0, y: 1 }],
]);
const PAN_STEP = 80;
/** An arrow key prefers a state that is straight ahead to a nearer one aside. */
const COST_OF_ASIDE = 2;

export function attachControls(parts: Parts): void {
  parts.canvas.onClick((click) => handleClick(parts, click));
  parts.canvas.root.addEventListener('keydown', (event) => {
    const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : actionOfKey(parts, event);
    if (!action) return;
    event.preventDefault();
    void action();
  });
  document.addEventListener('keydown', (event) => {
    if ((event.ctrlKey || event.metaKey) && !event.shiftKey && event.key === 'f') parts.finder.focus();
  });
}

function handleClick({ view, selection, simulator }: Parts, { item, part, double }: Click): void {
  if (!item) return selection.set();
  const name = stateNameOf(isEdge(item) ? item.to : item.id);
  if (part === 'tag' && name !== undefined) return void selection.goToState(name);
  if (part === 'more' && name !== undefined) return void view.expand(name);
  selection.choose(item.id, { takeFocus: double });
  simulator.aimAt(item.id);
}

function actionOfKey(parts: Parts, event: KeyboardEvent): (() => void | Promise<void>) | undefined {
  const { canvas, view, selection, finder, simulator, editor } = parts;
  const { item, stateName } = selection;
  const key = event.key.toLowerCase();
  const arrow = ARROWS.get(key);
  if (arrow && event.shiftKey) return () => canvas.viewport.panBy(-arrow.x * PAN_STEP, -arrow.y * PAN_STEP);
  if (arrow) return () => moveToward(parts, arrow);
  const target = item && isEdge(item) ? stateNameOf(item.to) : undefined;
  return new Map<string, (() => void | Promise<void>) | undefined>([
    ['+', () => canvas.viewport.zoomBy(ZOOM_STEP)],
    ['=', () => canvas.viewport.zoomBy(ZOOM_STEP)],
    ['-', () => canvas.viewport.zoomBy(1 / ZOOM_STEP)],
    ['0', () => canvas.fit()],
    ['/', () => finder.focus()],
    ['escape', () => selection.set()],
    ['enter', item && (() => selection.choose(item.id, { takeFocus: true }))],
    ['t', () => nextTransition(parts, event.shiftKey ? -1 : 1)],
    ['g', target === undefined ? undefined : () => selection.goToState(target)],
    ['e', stateName === undefined ? undefined : () => view.expand(stateName)],
    ['n', stateName === undefined ? undefined : () => view.showAround(stateName)],
    ['a', view.canShowAll() ? () => view.showAll() : undefined],
    ['l', () => editor.arrange()],
    ['s', () => simulator.toggle()],
    [' ', simulator.isOpen ? () => (event.shiftKey ? simulator.skip() : simulator.clock()) : undefined],
    ['backspace', simulator.isOpen ? () => simulator.stepBack() : undefined],
  ]).get(key);
}

function moveToward({ canvas, selection }: Parts, direction: Point): void {
  const nodes = (canvas.drawing?.graph.nodes ?? []).filter(({ shape }) => shape !== 'start');
  const origin = canvas.boxOf(selection.nodeId);
  const cost = (id: string): number => {
    if (!origin) return 0;
    const from = centreOf(origin);
    const to = centreOf(canvas.boxOf(id)!);
    const dx = to.x - from.x;
    const dy = to.y - from.y;
    const ahead = dx * direction.x + dy * direction.y;
    return ahead > 1 ? ahead + COST_OF_ASIDE * Math.abs(dx * direction.y - dy * direction.x) : Infinity;
  };
  const candidates = nodes.map(({ id }) => id).filter((id) => cost(id) < Infinity);
  if (candidates.length === 0) return;
  const nearest = minBy(candidates, cost);
  selection.choose(nearest);
  canvas.reveal(nearest);
}

function nextTransition({ canvas, selection, simulator }: Parts, direction: number): void {
  const origin = selection.nodeId ?? simulator.stateNodeId;
  const edges = (canvas.drawing?.graph.edges ?? []).filter(({ from }) => from === origin);
  const place = edges.findIndex(({ id }) => id === selection.item?.id);
  // With no edge selected, forwards leads to the first and backwards to the last.
  const next = edges.at((Math.max(place, direction > 0 ? -1 : 0) + direction) % edges.length);
  if (!next) return;
  selection.choose(next.id);
  simulator.aimAt(next.id);
  canvas.reveal(next.id);
}
