import { inlineContext } from '../../server/src/engine/base/context.js';
import { withCatalog } from '../../server/src/engine/catalog/methods.js';

/** For the pipeline, views and jobs: every method, and every task in the calling thread. */
export const pipelineContext = withCatalog(inlineContext);
