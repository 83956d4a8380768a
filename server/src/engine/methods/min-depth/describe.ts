import { groupBy } from '../../base/collections.js';
import { listed } from '../../base/wording.js';
import { MOST_CHOICES } from './choices.js';
import { DEPTH_STEPS, type DepthOptions, type GateNetwork } from './network.js';

/** What the network is made of, and what is proved of it. */
export function describeNetwork(
  network: GateNetwork,
  names: readonly string[],
  { span, reduced, effort }: DepthOptions,
): string[] {
  const kinds = [...groupBy(network.gates, ({ gate }) => gate.name)].map(([name, gates]) => `${gates.length} ${name}`);
  const depths = listed(
    names.map((name, index) => `${name} ${network.depths[index]}`),
    12,
  );
  const within = [span < Infinity && `a span of ${span}`, reduced && 'the reduced table'].filter(
    (limit) => limit !== false,
  );
  const scope = within.length > 0 ? ` within ${listed(within)}` : '';
  const stopped = network.ranOut
    ? `: the search stops after ${DEPTH_STEPS[effort]} steps at this effort, or ${MOST_CHOICES} choices a gate`
    : '';
  const claim = network.optimal ? `proved least for these depths${scope}` : `not proved least${stopped}`;
  return [
    ...(names.length > 0 ? [`Depths: ${depths}${network.shallowest ? `; each is proved least${scope}` : ''}.`] : []),
    `Gates: ${listed(kinds) || 'none'}, at a cost of ${network.cost}, ${claim}.`,
  ];
}
