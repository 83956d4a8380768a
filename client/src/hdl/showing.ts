// Which machine of a survey a diagram shows, and what is said about it. It knows nothing of VS Code.
import { basename } from 'node:path';
import { listed } from '../../../server/src/engine/base/wording.js';
import { describeReset } from '../../../server/src/engine/features/extraction/heading.js';
import type { ExtractedMachine, RegisterName } from '../../../server/src/engine/model/hdl/extraction.js';
import { errorOf, type HdlProblem, type Survey } from '../../../server/src/jobs/hdl/survey.js';
import type { Origin } from '../diagram/messages.js';

type Remark = Pick<HdlProblem, 'message' | 'place'>;

/** A machine, or the reason why there is none. */
export interface Showing {
  readonly extracted?: ExtractedMachine;
  readonly failure?: Remark;
}

/** Instances of a module that behave differently are told apart by their paths. */
export function labelOf(own: RegisterName, all: readonly RegisterName[]): string {
  const isShared = all.some((other) => other !== own && other.module === own.module && other.register === own.register);
  return `${isShared ? own.instances[0] : own.module}.${own.register}`;
}

/** A file's only machine stays in view when its register or module is renamed. */
export function showingOf(survey: Survey, chosen: string | undefined, before?: Survey): Showing {
  const { machines, passedOver, problems } = survey;
  const isKnown = ({ module, register }: RegisterName): boolean =>
    before?.machines.some((other) => other.module === module && other.register === register) ?? false;
  const extracted = machines.find((machine) => labelOf(machine, machines) === chosen);
  if (extracted) return { extracted };
  const unread = errorOf(survey) ?? problems.find(({ code }) => code === 'unread-file');
  if (unread) return { failure: unread };
  const passed = passedOver.find((register) => labelOf(register, []) === chosen);
  if (passed) return { failure: { message: `the register ${passed.register} ${passed.reason}`, place: passed.place } };
  if (machines.length === 1 && !isKnown(machines[0])) return { extracted: machines[0] };
  return { failure: { message: `there is no machine ${chosen ?? 'here'} any more` } };
}

export function originOf(
  survey: Survey | undefined,
  showing: Showing | undefined,
  chosen = '',
): Omit<Origin, 'isCancelled'> {
  const { machines = [], problems = [] } = survey ?? {};
  const { extracted, failure } = showing ?? {};
  const omitted = extracted?.omittedOutputs ?? [];
  const remarks = [
    ...problems,
    ...(extracted ? [{ message: `starts in ${describeReset(extracted.reset)}` }] : []),
    ...(omitted.length > 0 ? [{ message: `also acts on ${listed(omitted)}` }] : []),
  ];
  return {
    labels: [...new Set([...machines.map((machine) => labelOf(machine, machines)), chosen])],
    chosen,
    remarks: extracted ? remarks.map(({ message }) => describeProblem({ message })) : [],
    failure: failure && describeProblem(failure),
  };
}

export function describeProblem({ message, place }: Remark): string {
  const text = message.replace(/\.?$/, '.');
  return place
    ? `${basename(place.file)}:${place.line}: ${text}`
    : text.replace(/^[a-z](?=[a-z]* )/, (first) => first.toUpperCase());
}
