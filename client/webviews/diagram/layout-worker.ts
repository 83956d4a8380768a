import { elkOn } from '../../../server/src/engine/output/diagram/elk.js';
import { mayFit } from '../../../server/src/engine/output/diagram/fit.js';
import type { Size } from '../../../server/src/engine/output/diagram/geometry.js';
import type { Graph } from '../../../server/src/engine/output/diagram/graph.js';
import { layOutInLayers } from '../../../server/src/engine/output/diagram/layout.js';
import type { Layout } from '../../../server/src/engine/output/diagram/places.js';

/** It comes with the port for its answer. */
export interface FitRequest {
  readonly fit: Graph;
  readonly room: Size;
}

/** A new worker takes about this long to start, so a younger layout is left to finish. */
const PATIENCE_MS = 700;

/** Lays out off the page's thread. */
export class LayoutWorker {
  private readonly script = fetchScript();
  private readonly fitter = new Thread(this.script, (worker) => Promise.resolve(worker));
  private readonly elk = new Thread(this.script, async (worker) => {
    const elk = elkOn(worker);
    // Its first answer shows that it has started.
    await elk.knownLayoutCategories();
    return elk;
  });
  private requests = 0;

  /** If another layout is asked for meanwhile, it may give nothing or never settle. */
  async layOut(graph: Graph, room: Size): Promise<Layout | undefined> {
    const request = ++this.requests;
    const fitted = mayFit(graph) ? await this.fitter.ask((worker) => fitIn(worker, { fit: graph, room })) : undefined;
    if (fitted || request !== this.requests) return fitted;
    return layOutInLayers(graph, { layout: (root) => this.elk.ask((elk) => elk.layout(root)) }, room);
  }
}

/** A worker that starts when it is first asked, and anew when it is asked while it has long been busy. */
class Thread<Service> {
  private running: Promise<{ worker: Worker; service: Service }> | undefined;
  private busySince: number | undefined;
  private requests = 0;

  constructor(
    private readonly script: Promise<string>,
    private readonly connect: (worker: Worker) => Promise<Service>,
  ) {}

  async ask<Answer>(question: (service: Service) => Promise<Answer>): Promise<Answer> {
    const request = ++this.requests;
    if (this.busySince !== undefined && performance.now() - this.busySince > PATIENCE_MS) {
      void this.running?.then(({ worker }) => worker.terminate());
      this.running = this.busySince = undefined;
    }
    const { service } = await (this.running ??= this.start());
    this.busySince ??= performance.now();
    try {
      return await question(service);
    } finally {
      if (request === this.requests) this.busySince = undefined;
    }
  }

  private async start(): Promise<{ worker: Worker; service: Service }> {
    const worker = new Worker(await this.script);
    return { worker, service: await this.connect(worker) };
  }
}

function fitIn(worker: Worker, request: FitRequest): Promise<Layout | undefined> {
  return new Promise((resolve, reject) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }: MessageEvent<Layout | undefined>) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
    worker.postMessage(request, [port2]);
  });
}

async function fetchScript(): Promise<string> {
  const response = await fetch(document.body.dataset.worker ?? '');
  if (!response.ok) throw new Error(`the layout script did not load (${response.status})`);
  return URL.createObjectURL(new Blob([await response.arrayBuffer()], { type: 'text/javascript' }));
}
