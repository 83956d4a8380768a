import { ANY_STATE } from '../../../server/src/engine/model/machine/machine.js';
import type { GraphNode } from '../../../server/src/engine/output/diagram/graph.js';
import { rowEdgeId, stateNameOf, stateNodeId } from '../../../server/src/engine/output/diagram/state-graph.js';
import type { Cursor } from '../../src/diagram/messages.js';
import { isEdge, type Canvas, type DrawnItem } from './canvas.js';
import { post } from './host.js';
import type { StateView } from './state-view.js';

/** The selected state or edge, and its two-way link with the cursor in the text. */
export class Selection {
  private ids: readonly string[] = [];

  constructor(
    private readonly canvas: Canvas,
    private readonly view: StateView,
    private readonly changed: () => void,
  ) {}

  get item(): DrawnItem | undefined {
    return this.canvas.item(this.ids.at(0));
  }

  /** The selected node, or the one that the selected edge leaves. */
  get nodeId(): string | undefined {
    const { item } = this;
    return item && (isEdge(item) ? item.from : item.id);
  }

  get stateName(): string | undefined {
    return stateNameOf(this.nodeId ?? '');
  }

  set(...ids: string[]): void {
    this.ids = ids;
    this.view.anchor = this.nodeId;
    this.changed();
  }

  /** To be called after every redraw. */
  paint(): void {
    const [id] = this.ids;
    const edges = this.canvas.drawing?.graph.edges ?? [];
    const outgoing = edges.filter(({ from }) => from === id).map((edge) => edge.id);
    const incoming = edges.filter(({ from, to }) => to === id && from !== id).map((edge) => edge.id);
    this.canvas.highlight('selected', this.ids);
    this.canvas.highlight('outgoing', outgoing);
    this.canvas.highlight('incoming', incoming);
  }

  /** Selects an item and shows its rows in the text. */
  choose(id: string, { takeFocus } = { takeFocus: false }): void {
    this.set(id);
    const { item } = this;
    if (!item) return;
    post({ type: 'reveal', item: id, lines: item.sourceLines, word: isEdge(item) ? undefined : item.title, takeFocus });
  }

  async goToState(name: string): Promise<void> {
    await this.view.include(name);
    const [id] = this.view.nodesOf([name]);
    const box = this.canvas.boxOf(id);
    if (box) this.canvas.viewport.centreOn(box);
    this.choose(id);
  }

  /** On a row, its edge is selected; on the name of a state, that state is too. */
  async followCursor({ line, word, rows: given }: Cursor): Promise<void> {
    if (!this.view.subject) return;
    if (this.view.chart) return this.selectVertices(line, word);
    const { machine, ids } = this.view.subject;
    const rows =
      given?.map((index) => machine.rows[index]) ?? machine.rows.filter((row) => row.line === line).slice(0, 1);
    const row = rows.at(0);
    const state = ids.get(word);
    const named = state !== undefined && (!row || state === row.from || state === row.to) ? [word] : [];
    const home = row && row.from !== ANY_STATE ? [machine.states[row.from]] : named;
    const selected = [...named.map(stateNodeId), ...new Set(rows.map((own) => rowEdgeId(machine, own)))];
    this.set(...selected);
    for (const name of home) await this.view.include(name);
    if (this.ids.at(-1) !== selected.at(-1)) return;
    // A state at the far end of the row may be outside a partial view.
    this.set(...selected.filter((id) => this.canvas.item(id)));
    this.canvas.reveal(...home.map(stateNodeId), ...selected.slice(-1));
  }

  /** In a flowchart: the vertices of a line, or those of them that the word names, or else the mark of a label. */
  private selectVertices(line: number, word: string): void {
    const nodes = this.canvas.drawing?.graph.nodes ?? [];
    const isNamed = ({ title }: GraphNode): boolean => title === word.replace(/^[!~("]+|[":)]+$/g, '');
    const onLine = nodes.filter(
      ({ shape, sourceLines }) => sourceLines.includes(line) && shape !== 'mark' && shape !== 'added-mark',
    );
    const marks = nodes.filter((node) => isNamed(node) && stateNameOf(node.id) !== undefined);
    const best = [onLine.filter(isNamed), onLine, marks].find((choice) => choice.length > 0) ?? [];
    const ids = best.map(({ id }) => id);
    this.set(...ids);
    this.canvas.reveal(...ids.slice(0, 1));
  }
}
