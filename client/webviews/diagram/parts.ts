import type { Canvas } from './canvas.js';
import type { Editor } from './editor.js';
import type { Finder } from './finder.js';
import type { Selection } from './selection.js';
import type { Simulator } from './simulator.js';
import type { StateView } from './state-view.js';

/** What the mouse, the keys and the bars act on. */
export interface Parts {
  readonly canvas: Canvas;
  readonly view: StateView;
  readonly selection: Selection;
  readonly finder: Finder;
  readonly simulator: Simulator;
  readonly editor: Editor;
}

export const ZOOM_STEP = 1.25;
