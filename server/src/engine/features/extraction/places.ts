// Finds the statement that decides a transition: Yosys's multiplexers say which branches are taken, and the text says
// which assignment stands in them.
import type { AigEdge } from '../../logic/graphs/aig.js';
import { armsOf, isMux } from '../../logic/hdl/cell-models.js';
import type { HdlCell, HdlNet } from '../../logic/hdl/flatten.js';
import { CASE, choiceAt, holds, type Choice, type Stretch } from '../../logic/hdl/statements.js';
import type { Place } from '../../model/hdl/elaboration.js';
import type { Move } from './explore.js';
import type { Mention } from './mentions.js';
import { bitOf } from './oracle.js';
import { passedOn, type Register } from './register.js';
import { placeOf, type Subject } from './subject.js';
import { valueOf, valueOfWord } from './text/constants.js';
import { indexAt, placeOfToken, type Tokens } from './text/preprocess.js';

type Sample = (edge: AigEdge) => boolean;

/** A choice in the text, and the part of it that runs: nothing, one branch, or for all we know any. */
interface Step {
  readonly tokens: Tokens;
  readonly choice: Choice;
  readonly taken: Stretch | undefined;
}

export function placeFinder(
  register: Register,
  mentions: readonly Mention[],
): (move: Move, sample: Sample) => Place | undefined {
  const { subject, flipFlops } = register;
  const choices = new Map<string, Omit<Step, 'taken'> | undefined>();
  const assignments = mentions.filter(({ role }) => role === 'assigned').reverse();

  return ({ from, to = from }, sample) => {
    // Where bits are assigned one by one, the bit that is raised tells most.
    const raised = [to & ~from, to ^ from, to].find((bits) => bits !== 0n) ?? 1n;
    const { d, q } = flipFlops.find((_, place) => bitOf(raised, place))!;
    const tests = mentions.filter(({ role, value }) => role !== 'assigned' && value === from);
    const labels = tests.filter(({ role }) => role === 'label');
    const { arms, net } = traceBack(subject, d, sample);
    const steps = arms.flatMap(({ cell, select }): Step[] => {
      const key = `${cell.name.startsWith('$ternary')} ${cell.attributes.src}`;
      if (!choices.has(key)) choices.set(key, choiceOf(subject, cell));
      const found = choices.get(key);
      return found ? [{ ...found, taken: takenBranch(subject, cell, found, select, labels, sample) }] : [];
    });

    const isIn = ({ token, index }: Mention, { tokens }: Step, stretch: Stretch | undefined): boolean =>
      stretch !== undefined && tokens[index] === token && holds(stretch, index);
    const runs = (mention: Mention): boolean =>
      steps.every((step) => !isIn(mention, step, step.choice) || isIn(mention, step, step.taken));
    const depthOf = (mention: Mention): number => steps.findLastIndex((step) => isIn(mention, step, step.taken));
    const fitting = net === q ? [] : assignments.filter((mention) => mention.value === to && runs(mention));
    const best = fitting.sort((a, b) => depthOf(b) - depthOf(a)).at(0);
    const computing = net === q || subject.flipFlopAt.has(net) ? undefined : subject.drivers[net]?.cell;
    const computed = computing && placeOf(subject, computing);
    if (best && (!computed || best.isBit)) return placeOfToken(best.token!);
    const isTested = labels.length > 0 || tests.some((test) => steps.some((step) => isIn(test, step, step.choice)));
    return computed ?? placeOfLastStep(steps, labels, isTested);
  };
}

/** The arms of the multiplexers by which a net gets its value, and the net that this comes from. */
function traceBack(
  subject: Subject,
  start: HdlNet,
  sample: Sample,
): { arms: { cell: HdlCell; select: HdlNet }[]; net: HdlNet } {
  const isHigh = (net: HdlNet): boolean => sample(subject.edges[net]);
  const arms = [];
  const passed = new Set([start]);
  for (const net of passed) {
    const driver = subject.drivers[net];
    const inputs = driver && passedOn(subject, driver);
    if (!inputs) return { arms, net };
    const arm = isMux(driver.cell) ? armsOf(driver.cell, driver.place).find(({ select }) => isHigh(select)) : undefined;
    if (arm) arms.push({ cell: driver.cell, select: arm.select });
    passed.add(arm?.data ?? inputs.find((input) => input > 1 && isHigh(input)) ?? inputs[0]);
  }
  return { arms, net: start };
}

/** Within the state's own branch. None if that does not run, but the text has one. */
function placeOfLastStep(steps: readonly Step[], labels: readonly Mention[], isTested: boolean): Place | undefined {
  const own = steps.find(
    ({ tokens, taken }) => taken && labels.some(({ token, index }) => tokens[index] === token && holds(taken, index)),
  );
  if (!own && isTested) return undefined;
  const last = steps.findLast(
    (step) => step === own || !own || (step.tokens === own.tokens && holds(own.taken!, step.choice.from)),
  );
  const token = last?.tokens[(last.taken ?? last.choice).from];
  return token && placeOfToken(token);
}

function choiceOf(subject: Subject, cell: HdlCell): Omit<Step, 'taken'> | undefined {
  const place = placeOf(subject, cell);
  const tokens = place && subject.tokens.get(place.file);
  if (!place || !tokens) return undefined;
  const isTernary = cell.name.startsWith('$ternary');
  const from = isTernary ? indexAt(tokens, place.line, place.column) : indexAt(tokens, place.line, 0);
  const to = indexAt(tokens, (isTernary ? place.endLine : place.line) + 1, 0);
  const starts = [...tokens.slice(from, to).entries()].filter(([, { text }]) =>
    isTernary ? text === '?' : text === 'if' || CASE.test(text),
  );
  if (!isTernary) starts.sort(([, a], [, b]) => Math.abs(a.column - place.column) - Math.abs(b.column - place.column));
  return starts.length > 0 ? { tokens, choice: choiceAt(tokens, from + starts[0][0]) } : undefined;
}

/** `select` is 1 for the multiplexer's last arm. `labels` are those of the present state. */
function takenBranch(
  subject: Subject,
  cell: HdlCell,
  { tokens, choice }: Omit<Step, 'taken'>,
  select: HdlNet,
  labels: readonly Mention[],
  sample: Sample,
): Stretch | undefined {
  const { branches } = choice;
  if (!CASE.test(tokens[choice.from].text)) return branches.at(select === 1 ? 1 : 0);
  const withLabel = (fits: (label: Stretch) => boolean): Stretch | undefined =>
    branches.find((branch) => branch.labels.some(fits));
  const own = withLabel((label) => labels.some(({ token, index }) => tokens[index] === token && holds(label, index)));
  if (own || select === 1) return own ?? branches.find((branch) => branch.labels.length === 0);

  const driverOf = (net: HdlNet): HdlCell | undefined => subject.drivers[net]?.cell;
  const several = driverOf(select)?.type === '$reduce_or' ? driverOf(select)!.ports.A : [];
  const test = several.find((net) => sample(subject.edges[net])) ?? select;
  const compared = (driverOf(test)?.name.startsWith('$procmux') ? driverOf(test)!.ports.B : undefined) ?? [test];
  const value = valueOfWord(compared);
  const names = subject.signalsOn.get(compared[0])?.map(({ name }) => name) ?? [];
  const { line, column } = (driverOf(compared[0]) && placeOf(subject, driverOf(compared[0])!)) ?? {};
  const fits = ({ from, to }: Stretch): boolean => {
    if (value !== undefined) return valueOf(tokens.slice(from, to), subject.constants.get(cell.scope)!) === value;
    return (
      (to === from + 1 && names.includes(tokens[from].text)) ||
      (line !== undefined && holds({ from, to }, indexAt(tokens, line, column!)))
    );
  };
  return withLabel(fits) ?? choice;
}
