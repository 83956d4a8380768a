import type { HoverProvider, LangiumServices } from 'langium/lsp';
import { counted, listed } from '../../../engine/base/wording.js';
import { literalCount, type Cube } from '../../../engine/model/machine/cube.js';
import { inputLabels, outputLabels, type Machine } from '../../../engine/model/machine/machine.js';
import { describeCodes, describeSize } from '../../metrics/codes-hover.js';
import { figuresOf } from '../../metrics/figures.js';
import { bullets, hoverOf, literal, paragraphs, percent } from '../../metrics/markdown.js';
import { describeState } from '../../metrics/state-hover.js';
import { isSound } from '../checks/index.js';
import { hasMachine, spanOf, type ModelWithMachine, type Side, type Signal } from '../reading/model.js';
import { DIRECTIVE_MEANINGS } from './directives.js';
import { modelOf } from './document.js';
import { describeSymbol } from './symbols.js';
import { isHeaderOrCode, targetAt, usesOfSignal, type Target } from './targets.js';

const MOST_NAMES = 24;

export function createHoverProvider({ shared }: LangiumServices): HoverProvider {
  return {
    async getHoverContent(document, { position, textDocument: { uri } }) {
      const model = modelOf(document);
      const target = targetAt(model, position);
      if (!target || !hasMachine(model)) return undefined;
      const wantsCodes = target.kind === 'directive' && isHeaderOrCode(target.directive);
      const markdown =
        wantsCodes && isSound(model)
          ? describeCodes(await figuresOf(shared, uri, model.machine))
          : describe(model, target);
      return markdown === undefined ? undefined : hoverOf(markdown, spanOf(target.word));
    },
  };
}

function describe(model: ModelWithMachine, target: Target): string | undefined {
  const { machine } = model;
  switch (target.kind) {
    case 'state':
      return describeState(machine, machine.states.indexOf(target.word.text));
    case 'any-state':
      return target.role === 'from'
        ? '**Every state**: the row applies in all of them.'
        : "**Don't care**: the next state may be any.";
    case 'signal':
      return describeSignal(model, target.side, target.signal);
    case 'symbol':
      return describeSymbol(model, target.place);
    case 'cube':
      return describeCube(machine, target);
    case 'directive':
      return isHeaderOrCode(target.directive)
        ? paragraphs(`${describeSize(machine)}.`, 'The costs of its codes show once the errors are mended.')
        : DIRECTIVE_MEANINGS.get(target.directive.name);
  }
}

function describeCube(machine: Machine, { side, row, word, column }: Target & { kind: 'cube' }): string {
  return paragraphs(
    side === 'input'
      ? describeCondition(machine, row.input.slice(0, word.text.length))
      : describeOutputs(machine, row.output),
    word.text.length > 1 && `This column is ${literal(labelsOf(machine, side)[column])}.`,
  );
}

function describeCondition(machine: Machine, cube: Cube): string {
  const literals = inputLabels(machine)
    .slice(0, cube.length)
    .flatMap((name, column) => {
      if (cube[column] === '-') return [];
      return cube[column] === '0' ? `!${name}` : name;
    });
  if (literals.length === 0) return '**Always**, whatever the inputs';
  return `**When** ${literal(literals.join(' & '))}, which is ${percent(2 ** -literalCount(cube))} of all inputs`;
}

function describeOutputs(machine: Machine, cube: Cube): string {
  const lines = [
    ['1', 'Set to 1'],
    ['0', 'Set to 0'],
    ['-', "Don't care"],
  ].map(([value, heading]) => {
    const names = outputLabels(machine).filter((_, column) => cube[column] === value);
    return names.length > 0 && `${heading}: ${listed(names.map(literal), MOST_NAMES)}`;
  });
  return paragraphs('**Outputs**', bullets(lines));
}

function describeSignal(model: ModelWithMachine, side: Side, { word, column, names }: Signal): string {
  const labels = labelsOf(model.machine, side);
  const rows = counted(usesOfSignal(model, side, column, names.length).uses.length, 'row');
  const noun = side === 'input' ? 'Input' : 'Output';
  const use = side === 'input' ? 'read by' : 'set to 1 by';
  const place = names.length > 1 ? `columns ${column + 1} to ${column + names.length}` : `column ${column + 1}`;
  return `**${noun}** ${literal(word.text)}: ${place} of ${labels.length}, ${use} ${rows}`;
}

function labelsOf(machine: Machine, side: Side): readonly string[] {
  return side === 'input' ? inputLabels(machine) : outputLabels(machine);
}
