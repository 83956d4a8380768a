import type { SearchContext } from '../base/context.js';
import { ASYNCHRONOUS_METHOD } from '../methods/asynchronous/method.js';
import { DATAPATH_METHOD } from '../methods/datapath/method.js';
import { DIST_ROM_METHOD } from '../methods/dist-rom/method.js';
import { EQUATIONS_METHOD } from '../methods/equations/method.js';
import { EXPANSION_METHOD } from '../methods/expansion/method.js';
import { FABRIC_METHOD } from '../methods/fabric/method.js';
import { MEMORY_METHOD } from '../methods/memory/method.js';
import { MERGED_METHOD } from '../methods/merged/method.js';
import { MICROPROGRAM_METHOD } from '../methods/microprogram/method.js';
import { MIN_DEPTH_METHOD } from '../methods/min-depth/method.js';
import { OUTPUT_MUX_METHOD } from '../methods/output-mux/method.js';
import { PATTERNS_METHOD } from '../methods/patterns/method.js';
import { PLA_CODES_METHOD } from '../methods/pla-codes/method.js';
import { PLA_NETWORKS_METHOD } from '../methods/pla-networks/method.js';
import { SEQUENCES_METHOD } from '../methods/sequences/method.js';
import { STANDARD_METHOD } from '../methods/standard/method.js';
import { UPSETS_METHOD } from '../methods/upsets/method.js';
import type { Catalog, PipelineContext } from '../model/catalog.js';
import type { Offered } from '../model/groups.js';
import type { Method } from '../model/method.js';
import { AUTO_ENCODING, FILE_ENCODING } from '../model/options.js';

/** Within each group, the help and the pickers keep this order. */
export const METHODS: readonly Method[] = [
  STANDARD_METHOD,
  EQUATIONS_METHOD,
  PLA_CODES_METHOD,
  DIST_ROM_METHOD,
  OUTPUT_MUX_METHOD,
  MERGED_METHOD,
  DATAPATH_METHOD,
  MEMORY_METHOD,
  EXPANSION_METHOD,
  MIN_DEPTH_METHOD,
  MICROPROGRAM_METHOD,
  FABRIC_METHOD,
  ASYNCHRONOUS_METHOD,
  UPSETS_METHOD,
  PLA_NETWORKS_METHOD,
  SEQUENCES_METHOD,
  PATTERNS_METHOD,
];

export const ARCHITECTURES = METHODS.flatMap(({ architectures = [] }) => architectures);
export const ENCODINGS = METHODS.flatMap(({ encodings = [] }) => encodings);
export const VIEWS = METHODS.flatMap(({ views = [] }) => views);

/** All that the option `encoding` may be. */
export const ENCODING_CHOICES: readonly Offered[] = [
  {
    name: AUTO_ENCODING,
    description: "the file's own codes if it has them, else the best found for the goal",
    group: 'common',
  },
  { name: FILE_ENCODING, description: 'the .code lines of the file', group: 'common' },
  ...ENCODINGS,
];

export const CATALOG: Catalog = { architectures: ARCHITECTURES, encodings: ENCODINGS };

export function withCatalog(context: SearchContext): PipelineContext {
  return { ...context, catalog: CATALOG };
}
