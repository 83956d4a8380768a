// The first request decides what a worker does: it fits small machines, or it is ELK, which takes long to start.
import { bestFit } from '../../../server/src/engine/output/diagram/fit.js';
import type { FitRequest } from './layout-worker.js';

self.onmessage = (event: MessageEvent<Partial<FitRequest>>): void => {
  const { fit, room } = event.data;
  if (fit && room) return event.ports[0].postMessage(bestFit(fit, room));
  // That script puts its own listener in the place of this one.
  void import('elkjs/lib/elk-worker.min.js').then(() => void self.onmessage?.(event));
};
