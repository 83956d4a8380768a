import type { ELK } from 'elkjs/lib/elk-api.js';
import { elkOn } from '../../../server/src/engine/output/diagram/elk.js';
import type { Size } from '../../../server/src/engine/output/diagram/geometry.js';
import type { Graph } from '../../../server/src/engine/output/diagram/graph.js';
import { layOut } from '../../../server/src/engine/output/diagram/layout.js';
import type { Layout } from '../../../server/src/engine/output/diagram/places.js';

/** A new worker takes about this long to start, so a younger layout is left to finish. */
const PATIENCE_MS = 700;

/** Runs ELK off the page's thread. */
export class LayoutWorker {
  private readonly script = fetchScript();
  private elk = this.start();
  private busySince: number | undefined;
  private requests = 0;

  /** The promise may never settle if another layout is asked for meanwhile. */
  layOut(graph: Graph, room: Size): Promise<Layout> {
    return layOut(graph, { layout: (root) => this.askElk((elk) => elk.layout(root)) }, room);
  }

  private async askElk<Answer>(ask: (elk: ELK) => Promise<Answer>): Promise<Answer> {
    const request = ++this.requests;
    if (this.busySince !== undefined && performance.now() - this.busySince > PATIENCE_MS) {
      void this.elk.then((elk) => elk.terminateWorker());
      this.elk = this.start();
      this.busySince = undefined;
    }
    const elk = await this.elk;
    this.busySince ??= performance.now();
    try {
      return await ask(elk);
    } finally {
      if (request === this.requests) this.busySince = undefined;
    }
  }

  private async start(): Promise<ELK> {
    const elk = elkOn(new Worker(await this.script));
    // Its first answer shows that it has started.
    await elk.knownLayoutCategories();
    return elk;
  }
}

async function fetchScript(): Promise<string> {
  const response = await fetch(document.body.dataset.worker ?? '');
  if (!response.ok) throw new Error(`the layout script did not load (${response.status})`);
  return URL.createObjectURL(new Blob([await response.arrayBuffer()], { type: 'text/javascript' }));
}
