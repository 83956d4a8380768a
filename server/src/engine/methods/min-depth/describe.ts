import { groupBy } from '../../base/collections.js';
import { listed } from '../../base/wording.js';
import { MOST_CHOICES } from './choices.js';
import { DEPTH_STEPS, type DepthOptions, type GateNetwork } from './network.js';

const MOST_LISTED_DEPTHS = 12;

/** What the network is made of, and what is proved of it. */
export function describeNetwork(
  network: GateNetwork,
  names: readonly string[],
  { span, reduced, effort }: DepthOptions,
): string[] {
  const kinds = [...groupBy(network.gates, ({ gate }) => gate.name)].map(([name, gates]) => `${gates.length} ${name}`);
  const namedDepths = names.map((name, index) => `${name} ${network.depths[index]}`);
  const depths = listed(namedDepths, MOST_LISTED_DEPTHS);
  const within: string[] = [];
  if (span < Infinity) within.push(`a span of ${span}`);
  if (reduced) within.push('the reduced table');
  const scope = within.length > 0 ? ` within ${listed(within)}` : '';
  const stopped = network.ranOut
    ? `: the search stops after ${DEPTH_STEPS[effort]} steps at this effort, or ${MOST_CHOICES} choices a gate`
    : '';
  const claim = network.optimal ? `proved least for these depths${scope}` : `not proved least${stopped}`;
  const gates = `Gates: ${listed(kinds) || 'none'}, at a cost of ${network.cost}, ${claim}.`;
  if (names.length === 0) return [gates];
  const depthClaim = network.shallowest ? `; each is proved least${scope}` : '';
  return [`Depths: ${depths}${depthClaim}.`, gates];
}
