import type { StatePlace } from '../../../server/src/engine/model/machine/machine.js';
import { centreOf, type Point } from '../../../server/src/engine/output/diagram/geometry.js';
import type { GraphEdge } from '../../../server/src/engine/output/diagram/graph.js';
import { freePoint, placesIn } from '../../../server/src/engine/output/diagram/placed-layout.js';
import { stateNameOf, stateNodeId } from '../../../server/src/engine/output/diagram/state-graph.js';
import type { Arrow, TableEdit } from '../../src/diagram/edit-messages.js';
import { button, element } from '../dom.js';
import type { Canvas } from './canvas.js';
import { nameForm, newTransitionForm, transitionForm, type Commit } from './edit-forms.js';
import { EditLink } from './edit-link.js';
import { Popup, type Form } from './edit-popup.js';
import type { Selection } from './selection.js';
import type { StateView } from './state-view.js';

/** Round its centre, the room that a new state is likely to take. */
const NEW_STATE = { x: -45, y: -22, width: 90, height: 44 } as const;
/** A form opens so far below the point that it is about. */
const FORM_OFFSET = { x: -120, y: 30 } as const;
const REMARK_MS = 8000;
const FIRST_STEPS = 'Drag a dot on a state to another state for a transition. Double-click for another state.';

/** The edits of a table that its diagram offers. It changes nothing itself: it asks for edits of the text. */
export class Editor {
  readonly link = new EditLink();
  readonly popup: Popup;
  private readonly remark = element('div', { class: 'remark', role: 'status', hidden: '' });
  private readonly welcome = element(
    'div',
    { class: 'welcome', hidden: '' },
    element('strong', {}, 'This table has no states yet.'),
    element('span', {}, 'Double-click anywhere to draw one, or type rows in the text.'),
    button('Add the first state', '', () => this.addState()),
  );
  readonly root: HTMLElement;
  private remarkTimer: number | undefined;

  constructor(
    private readonly canvas: Canvas,
    private readonly view: StateView,
    private readonly selection: Selection,
  ) {
    this.popup = new Popup(canvas.root);
    this.root = element('div', {}, this.welcome, this.remark, this.popup.root);
  }

  /** Not for a flowchart, nor for the dimmed drawing of an earlier text. */
  get isOn(): boolean {
    return this.link.editable !== undefined && !this.canvas.root.classList.contains('stale');
  }

  /** Places are kept only for the drawing of a whole machine. */
  get canPlace(): boolean {
    return this.isOn && this.view.shown.size === (this.view.subject?.machine.states.length ?? 0);
  }

  paint(): void {
    this.welcome.hidden = !this.isOn || this.view.subject !== undefined;
    this.canvas.root.classList.toggle('editable', this.isOn);
  }

  /** Without a point it takes free room. `next` is told the name once the form has closed. */
  addState(point?: Point, next?: (state: string) => void): void {
    const { boxes } = this.canvas.drawing?.layout ?? {};
    const near = this.canvas.boxOf(this.selection.nodeId);
    const wanted = near ? centreOf(near) : this.canvas.viewport.centre();
    const place = point ?? freePoint(wanted, NEW_STATE, [...(boxes?.values() ?? [])]);
    let added: string | undefined;
    const form = nameForm('New state', this.freeName(), async (name) => {
      const places = this.canPlace && { place, otherPlaces: this.unwrittenPlaces() };
      const refusal = await this.commit({ kind: 'addState', name, ...places });
      if (refusal === undefined) added = name;
      return refusal;
    });
    this.ask(form, place, () => void (added !== undefined && this.showAdded(added, next)));
  }

  renameState(state: string): void {
    const form = nameForm(`Rename ${state}`, state, async (name) => {
      const refusal = await this.commit({ kind: 'renameState', state, name });
      if (refusal === undefined) this.selection.set(stateNodeId(name));
      return refusal;
    });
    this.ask(form, this.middleOf(stateNodeId(state)));
  }

  addTransition(arrow: Arrow): void {
    const machine = this.view.subject?.machine;
    if (machine) this.ask(newTransitionForm(machine, arrow, this.commit), this.middleOf(stateNodeId(arrow.to)));
  }

  async changeTransition(edge: GraphEdge): Promise<void> {
    const arrow = arrowOf(edge);
    const { error, transitions = [] } = await this.link.transitions(arrow);
    const machine = this.view.subject?.machine;
    if (!machine || transitions.length === 0) return this.say(error ?? 'This transition is gone from the text.', true);
    this.ask(transitionForm(machine, arrow, transitions, this), this.middleOf(edge.id));
  }

  /** The other states are written down too, or they would move. */
  async moveState(place: StatePlace): Promise<void> {
    const others = this.unwrittenPlaces().filter(({ state }) => state !== place.state);
    if (!(await this.apply({ kind: 'placeStates', places: [...others, place] }))) await this.view.redraw();
  }

  async arrange(): Promise<void> {
    if (!this.view.isPlaced) await this.view.tidy();
    else if (this.isOn) await this.apply({ kind: 'clearPlaces' });
  }

  /** For an edit that needs no form. Was it made? */
  async apply(edit: TableEdit): Promise<boolean> {
    const refusal = await this.commit(edit);
    if (refusal !== undefined) this.say(refusal, true);
    return refusal === undefined;
  }

  async command(kind: 'undo' | 'redo' | 'save'): Promise<void> {
    const { error = '' } = await this.link.command(kind);
    this.say(error, true);
  }

  readonly commit: Commit = async (edit, stamp) => {
    const { error, notes = [] } = await this.link.edit(edit, stamp);
    this.say(notes.join(' '));
    return error;
  };

  private async showAdded(state: string, next?: (state: string) => void): Promise<void> {
    const id = stateNodeId(state);
    await this.view.include(state);
    this.selection.set(id);
    this.canvas.reveal(id);
    if (this.view.shown.size <= 2) this.say(FIRST_STEPS);
    next?.(state);
  }

  private ask(form: Form, about: Point, onClose?: () => void): void {
    if (this.popup.claimsKeyboard()) return;
    const { x, y } = this.canvas.onScreen(about);
    this.popup.showForm(form, { x: x + FORM_OFFSET.x, y: y + FORM_OFFSET.y }, onClose);
  }

  private say(text: string, isRefusal = false): void {
    this.remark.textContent = text;
    this.remark.hidden = text === '';
    this.remark.classList.toggle('refusal', isRefusal);
    clearTimeout(this.remarkTimer);
    this.remarkTimer = setTimeout(() => (this.remark.hidden = true), REMARK_MS);
  }

  private middleOf(id: string): Point {
    const box = this.canvas.boxOf(id);
    return box ? centreOf(box) : this.canvas.viewport.centre();
  }

  private unwrittenPlaces(): StatePlace[] {
    const { ids, machine } = this.view.subject ?? {};
    const written = new Set(machine?.places?.map(({ state }) => state));
    const drawn = this.canvas.drawing ? placesIn(this.canvas.drawing.layout) : [];
    return drawn.filter(({ state }) => ids?.has(state) && !written.has(state));
  }

  private freeName(): string {
    const ids = this.view.subject?.ids;
    let number = ids?.size ?? 0;
    while (ids?.has(`s${number}`)) number++;
    return `s${number}`;
  }
}

export function arrowOf({ from, to }: GraphEdge): Arrow {
  return { from: stateNameOf(from) ?? '*', to: stateNameOf(to) ?? '*' };
}
