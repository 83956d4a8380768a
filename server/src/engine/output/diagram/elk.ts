import ElkApi, { type ELK } from 'elkjs/lib/elk-api.js';

/** elkjs is CommonJS, and its typings put the constructor one level too deep. */
const Elk = ElkApi as unknown as new (options: { algorithms: string[]; workerFactory: () => unknown }) => ELK;

/** ELK's small front end, for a worker that runs elk-worker.js. */
export function elkOn(worker: { postMessage(message: unknown): void }): ELK {
  return new Elk({ algorithms: ['layered'], workerFactory: () => worker });
}
