// The bars above and below the canvas.
import { counted } from '../../../server/src/engine/base/wording.js';
import { isDrawable, MOST_VERTICES_DRAWN } from '../../../server/src/engine/output/diagram/chart-graph.js';
import { LABEL_STYLES, type LabelStyle } from '../../../server/src/engine/output/diagram/labels.js';
import { button, element } from '../dom.js';
import { exportDrawing } from './export.js';
import { ZOOM_STEP, type Parts } from './parts.js';

export interface Bar {
  readonly root: HTMLElement;
  paint(): void;
}

const LABEL_TITLES: Readonly<Record<LabelStyle, string>> = {
  names: 'Names',
  conditions: 'Conditions',
  bits: 'Bits',
  none: 'No labels',
};
const HINT = 'Click goes to the source. Keys: arrows, T transitions, E expand, Enter edit, / find, 0 fit, S simulate.';
const EDITING_HINT = 'Double-click to add or change. Drag a state, or a dot on it. Right-click for more.';

export function toolbar({ canvas, view, finder, simulator, editor }: Parts): Bar {
  const options = LABEL_STYLES.map((style) => element('option', { value: style }, LABEL_TITLES[style]));
  const labels = element('select', { 'aria-label': 'Labels', title: 'What the labels show' }, ...options);
  labels.addEventListener('change', () => void view.setLabels(LABEL_STYLES[labels.selectedIndex]));
  const tags = button('Tags', 'End edges in tags instead of long lines', () => void view.setTags(!view.tags));
  const switchDrawing = (): void => void view.switchDrawing().then(() => simulator.paint());
  const states = button('States', 'Switch between the flowchart and its state diagram', switchDrawing);
  const simulate = button('Simulate', 'Step through the machine (S)', () => simulator.toggle());
  const addState = button('Add state', 'Add a state to the table (I, or a double click)', () => editor.addState());
  const exporters = (['svg', 'png'] as const).map((format) =>
    button(format.toUpperCase(), `Export as ${format.toUpperCase()}`, () => {
      if (view.unmarked) void exportDrawing(view.unmarked, format);
    }),
  );
  const root = element(
    'div',
    { class: 'bar', role: 'toolbar', 'aria-label': 'Diagram' },
    finder.root,
    button('−', 'Zoom out (-)', () => canvas.viewport.zoomBy(1 / ZOOM_STEP)),
    button('+', 'Zoom in (+)', () => canvas.viewport.zoomBy(ZOOM_STEP)),
    button('Fit', 'Fit the drawing in the window (0)', () => canvas.fit()),
    button('Arrange', 'Lay everything out afresh, and forget the places of states (L)', () => void editor.arrange()),
    addState,
    states,
    labels,
    tags,
    simulate,
    ...exporters,
  );
  const paint = (): void => {
    const chart = view.subject?.chart;
    states.hidden = !chart || !isDrawable(chart);
    addState.hidden = !editor.isOn;
    states.ariaPressed = String(!view.chart);
    labels.value = view.choices.labels;
    labels.hidden = view.chart !== undefined;
    tags.hidden = view.chart !== undefined;
    tags.ariaPressed = String(view.tags);
    simulate.ariaPressed = String(simulator.isOpen);
  };
  return { root, paint };
}

export function statusBar({ view, selection, editor }: Parts): Bar {
  const size = element('span', { class: 'size' });
  const details = element('span', { class: 'details', 'aria-live': 'polite' });
  const showAll = button('Show all', 'Draw every state (A)', () => void view.showAll());
  const around = button('Neighbourhood', 'Draw only the states near the selected one (N)', () => {
    if (selection.stateName !== undefined) void view.showAround(selection.stateName);
  });
  const paint = (): void => {
    const total = view.subject?.machine.states.length ?? 0;
    const isPartial = view.shown.size < total;
    const count = (isPartial ? `${view.shown.size} of ` : '') + counted(total, 'state');
    size.textContent = view.busy ? 'Laying out…' : count;
    showAll.hidden = !isPartial || !view.canShowAll();
    const isTooLarge = view.subject?.chart && !isDrawable(view.subject.chart);
    size.title = isTooLarge ? `A flowchart of over ${MOST_VERTICES_DRAWN} vertices and marks is not drawn.` : '';
    around.hidden = selection.stateName === undefined || view.chart !== undefined;
    details.title = selection.item?.tooltip ?? (editor.isOn ? EDITING_HINT : HINT);
    details.textContent = details.title.replaceAll('\n', ' · ');
  };
  return { root: element('div', { class: 'bar status' }, size, showAll, details, around), paint };
}
