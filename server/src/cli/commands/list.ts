import type { Command } from 'commander';
import { UsageError } from '../../engine/base/errors.js';
import { listed } from '../../engine/base/wording.js';
import { ARCHITECTURES, ENCODING_CHOICES, VIEWS } from '../../engine/catalog/methods.js';
import { TARGETS } from '../../engine/model/targets.js';
import { groupedList, helpList, type Described } from '../shared/help.js';
import { print } from '../shared/output.js';

interface Kind {
  readonly name: string;
  /** How one is asked for. */
  readonly usage: string;
  readonly entries: readonly Described[];
  readonly overview: () => string;
}

const TITLED_VIEWS = VIEWS.map((view) => ({ ...view, description: `${view.title}: ${view.description}` }));

const KINDS: readonly Kind[] = [
  {
    name: 'architectures',
    usage: '--arch',
    entries: ARCHITECTURES,
    overview: () => groupedList('Architectures', ARCHITECTURES),
  },
  {
    name: 'encodings',
    usage: '--encoding',
    entries: ENCODING_CHOICES,
    overview: () => groupedList('Encodings', ENCODING_CHOICES),
  },
  { name: 'targets', usage: '--target', entries: TARGETS, overview: () => helpList('Targets', TARGETS) },
  { name: 'views', usage: 'fsmith show', entries: TITLED_VIEWS, overview: () => groupedList('Views', TITLED_VIEWS) },
];

const EXAMPLES = `
Examples:
  fsmith list architectures
  fsmith list karnaugh`;

export function addList(program: Command): void {
  program
    .command('list')
    .summary('describe the architectures, encodings, targets and views')
    .description('Lists the methods by what they are for, or describes one with its parameters.')
    .argument('[what]', `${KINDS.map(({ name }) => name).join(', ')}, or the name of one`)
    .addHelpText('after', EXAMPLES)
    .action((what?: string) => print(describe(what).trimStart()));
}

function describe(what: string | undefined): string {
  const overviews = KINDS.filter(({ name }) => what === undefined || name === what).map(({ overview }) => overview());
  if (overviews.length > 0) return [...overviews, '\nfsmith list NAME shows the parameters of one.'].join('\n');
  const details = KINDS.flatMap(({ usage, entries }) =>
    entries.filter(({ name }) => name === what).map((entry) => helpList(`For ${usage}`, [entry])),
  );
  if (details.length > 0) return details.join('\n');
  throw new UsageError(`nothing is named '${what}'; there are lists of ${listed(KINDS.map(({ name }) => name))}`);
}
