import type { Arrow, Editable, EditAnswer, EditRequest, TableEdit } from '../../src/diagram/edit-messages.js';
import { post } from './host.js';

/** Sends requests one at a time, so that each is about the text which the last one left. */
export class EditLink {
  /** Of the reading that is shown. */
  editable: Editable | undefined;
  /** The kind of the last request that was sent. */
  private latest: EditRequest['kind'] | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly waiting = new Map<string, (answer: EditAnswer) => void>();

  get isBusy(): boolean {
    return this.waiting.size > 0;
  }

  get isEditing(): boolean {
    return this.isBusy && this.latest === 'edit';
  }

  private get stamp(): string {
    return this.editable?.stamp ?? '';
  }

  /** With a `stamp`, the edit is made only on that text. */
  edit(edit: TableEdit, stamp?: string): Promise<EditAnswer> {
    return this.send(() => ({ kind: 'edit', edit, stamp: stamp ?? this.stamp }));
  }

  /** The answer tells which text it is about. */
  async transitions(arrow: Arrow): Promise<EditAnswer & { stamp: string }> {
    let stamp = '';
    const answer = await this.send(() => {
      stamp = this.stamp;
      return { kind: 'transitions', arrow, stamp };
    });
    return { ...answer, stamp };
  }

  command(kind: 'undo' | 'redo' | 'save'): Promise<EditAnswer> {
    return this.send(() => ({ kind }));
  }

  receive(id: string, answer: EditAnswer): void {
    this.waiting.get(id)?.(answer);
    this.waiting.delete(id);
  }

  private send(makeRequest: () => EditRequest): Promise<EditAnswer> {
    // A count would begin again when the page turns to another table.
    const id = crypto.randomUUID();
    const answer = new Promise<EditAnswer>((resolve) => this.waiting.set(id, resolve));
    this.queue = this.queue.then(() => {
      const request = makeRequest();
      this.latest = request.kind;
      post({ type: 'request', id, request });
      return answer;
    });
    return answer;
  }
}
