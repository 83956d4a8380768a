// The checks that need only the linked tree. What depends on the values of constants is found while they are read.
import {
  Cancellation,
  ValidationRegistry,
  type AstNode,
  type LangiumCoreServices,
  type ValidationAcceptor,
  type ValidationCheck,
  type ValidationChecks,
} from 'langium';
import type { Span } from '../../../engine/model/machine/problem.js';
import { remembered } from '../../common/maps.js';
import { problem, quoted, type ProblemCode } from '../../common/problems.js';
import { bySourceOrder, spanOnLine } from '../../common/spans.js';
import type {
  Call,
  ConditionBound,
  Fork,
  FsmithAstType,
  Goto,
  If,
  Leave,
  Port,
  Program,
  Setting,
  Switch,
} from '../../generated/ast.js';
import type { Finding } from '../chart/model.js';
import { branchProblemOf } from './branch-borders.js';
import { isUse, kindOf, kindsWantedBy, NOUNS, type Declaration } from './kinds.js';
import { ownerOfName } from './scopes.js';
import { spanOfName, spanOfNode, spanOfReference } from './tokens.js';
import { ancestorsOf, itemAround, nodesOf } from './tree.js';

const CHECKS: ValidationChecks<FsmithAstType> = {
  Program: choicesMustBeMadeOnce,
  Port: [nameMustBeFree, inputMustHaveNoDefault],
  Micro: nameMustBeFree,
  Constant: nameMustBeFree,
  Subchart: nameMustBeFree,
  Label: nameMustBeFree,
  ConditionBound: boundMustBeUsable,
  Setting: [nameMustBeOfItsKind, microMustBeEarlierAndPlain],
  Factor: nameMustBeOfItsKind,
  Operand: nameMustBeOfItsKind,
  Switch: [nameMustBeOfItsKind, defaultMustBeLast],
  If: elseMustBeLast,
  Fork: forkMustHaveBranches,
  Leave: [leaveMustBeInLoop, jumpMustKeepToBranch],
  Goto: [jumpMustNotEnterCountedLoop, jumpMustKeepToBranch],
  Call: jumpMustKeepToBranch,
};

export class GsaValidationRegistry extends ValidationRegistry {
  private readonly checksByType = new Map<string, ValidationCheck[]>();

  constructor(services: LangiumCoreServices) {
    super(services);
    this.register(CHECKS);
  }

  /** Reading gives its answer at once, so it cannot wait for Langium's validator. */
  findingsIn(program: Program): Finding[] {
    const findings: Finding[] = [];
    const accept: ValidationAcceptor = (_severity, _message, { data }) => findings.push(data as Finding);
    for (const node of nodesOf(program)) {
      const checks = remembered(this.checksByType, node.$type, () => this.getChecks(node.$type).toArray());
      for (const check of checks) void check(node, accept, Cancellation.CancellationToken.None);
    }
    return findings;
  }

  /** A fault in a check is ours, and must not be shown as one of the chart. */
  protected override wrapValidationException(check: ValidationCheck): ValidationCheck {
    return check;
  }
}

function report(accept: ValidationAcceptor, node: AstNode, finding: Finding): void {
  accept(finding.severity, finding.message, { node, code: finding.code, data: finding });
}

function reject(
  accept: ValidationAcceptor,
  node: AstNode,
  code: ProblemCode,
  message: string,
  span: Span = spanOfNode(node),
): void {
  report(accept, node, problem(code, span, message));
}

const CHOICES = { Title: 'the name', ConditionBound: 'the bound on conditions', MarkingChoice: 'the marking' };

function choicesMustBeMadeOnce({ items }: Program, accept: ValidationAcceptor): void {
  for (const [type, what] of Object.entries(CHOICES)) {
    const [first, ...more] = items.filter(({ $type }) => $type === type);
    for (const item of more) {
      reject(accept, item, 'duplicate-definition', `line ${spanOfNode(first).line} gives ${what} already`);
    }
  }
}

function nameMustBeFree(declaration: Declaration, accept: ValidationAcceptor): void {
  const owner = ownerOfName(declaration);
  if (owner === declaration) return;
  const span = spanOfName(owner);
  const message = `${quoted(owner.name)} is already the name of the ${NOUNS[kindOf(owner)]} in line ${span.line}`;
  const related = [{ span, message: 'the first of that name' }];
  report(accept, declaration, problem('duplicate-definition', spanOfName(declaration), message, { related }));
}

function inputMustHaveNoDefault(port: Port, accept: ValidationAcceptor): void {
  if (kindOf(port) === 'output' || !(port.value ?? port.open)) return;
  reject(accept, port, 'bad-value', "only an output has a default; remove the '=' and the value");
}

function boundMustBeUsable({ most, treatment }: ConditionBound, accept: ValidationAcceptor): void {
  if (Number(most.text) < 1) reject(accept, most, 'syntax-error', 'a transition must be allowed at least 1 condition');
  if (!treatment || treatment.text === 'zero' || treatment.text === 'repeat') return;
  const advice =
    treatment.text === 'hold'
      ? '; a holding register is hardware, which synthesis adds with --max-conditions and --between hold'
      : '';
  reject(
    accept,
    treatment,
    'syntax-error',
    `expected 'zero' or 'repeat', but found ${quoted(treatment.text)}${advice}`,
  );
}

function nameMustBeOfItsKind(use: AstNode, accept: ValidationAcceptor): void {
  if (!isUse(use) || !use.target.ref) return;
  const { ref: declaration } = use.target;
  const kind = kindOf(declaration);
  const wanted = kindsWantedBy(use);
  if (wanted.includes(kind)) return;
  const name = quoted(declaration.name);
  const span = spanOfReference(use.target);
  if (declaration.$type === 'Port' && isComparedWith(use)) {
    const advice = 'compare the two in the datapath, and make the result an input';
    reject(
      accept,
      use,
      'bad-comparison',
      `a signal is compared only with a constant, but ${name} is an ${kind}; ${advice}`,
      span,
    );
  } else if (kind === 'constant' && 'relation' in use) {
    reject(
      accept,
      use,
      'bad-comparison',
      `${name} is a constant; write the input first, and the constant after it`,
      span,
    );
  } else {
    const owner = `the ${NOUNS[kind]} of line ${spanOfName(declaration).line}`;
    reject(accept, use, 'undefined-name', `${name} is no ${NOUNS[wanted[0]]}, but ${owner}`, span);
  }
}

function isComparedWith(operand: AstNode): boolean {
  const holder = ancestorsOf(operand).find(({ $type }) => !['Sum', 'Product', 'Operand'].includes($type));
  return operand.$type === 'Operand' && (holder?.$type === 'Factor' || holder?.$type === 'Case');
}

/** A microinstruction is built from earlier ones, so none can contain itself. */
function microMustBeEarlierAndPlain(part: Setting, accept: ValidationAcceptor): void {
  const micro = part.target.ref;
  if (micro?.$type !== 'Micro') return;
  const item = itemAround(part);
  if (item.$type === 'Micro' && item.$containerIndex! <= micro.$containerIndex!) {
    reject(accept, part, 'undefined-name', `${quoted(micro.name)} can be used only in the microinstructions after it`);
  } else if (part.slice ?? part.value ?? part.open) {
    reject(accept, part, 'bad-value', `${quoted(micro.name)} is a microinstruction; write its name alone`);
  }
}

function defaultMustBeLast({ cases }: Switch, accept: ValidationAcceptor): void {
  const place = cases.findIndex(({ values }) => values.length === 0);
  const late = place < 0 ? undefined : cases.at(place + 1);
  if (late)
    reject(accept, late, 'syntax-error', "nothing can follow the 'default' of a 'switch'; move that to the end");
}

function elseMustBeLast({ arms, otherwise }: If, accept: ValidationAcceptor): void {
  if (otherwise.length === 0) return;
  const lastElse = spanOfNode(otherwise[0]);
  const late = otherwise.at(1) ?? arms.find((arm) => bySourceOrder(spanOfNode(arm), lastElse) > 0);
  if (late) reject(accept, late, 'syntax-error', "nothing can follow the last 'else' of an 'if'");
}

function forkMustHaveBranches(fork: Fork, accept: ValidationAcceptor): void {
  if (fork.branches.length > 1) return;
  const { line, column } = spanOfNode(fork);
  const message = "a 'fork' needs two or more branches, each in braces of its own: 'fork { ... } { ... } join'";
  reject(accept, fork, 'syntax-error', message, spanOnLine(line, column, 'fork'.length));
}

function jumpMustKeepToBranch(jump: Goto | Leave | Call, accept: ValidationAcceptor): void {
  const found = branchProblemOf(jump);
  if (found) report(accept, jump, found);
}

function leaveMustBeInLoop(leave: Leave, accept: ValidationAcceptor): void {
  if (leave.keyword === 'end' || leave.keyword === 'return') return;
  const around = ancestorsOf(leave).map(({ $type }) => $type);
  if (around.some((type) => ['While', 'Loop', 'Repeat'].includes(type))) return;
  const hint = leave.keyword === 'break' && around.includes('Case') ? '; a case ends at its brace, and needs none' : '';
  reject(accept, leave, 'syntax-error', `'${leave.keyword}' stands in no 'while', 'loop' or 'repeat'${hint}`);
}

function jumpMustNotEnterCountedLoop(jump: Goto, accept: ValidationAcceptor): void {
  const label = jump.target.ref;
  const loop = label && ancestorsOf(label).find(({ $type }) => $type === 'Repeat');
  if (!loop || ancestorsOf(jump).includes(loop) || branchProblemOf(jump)) return;
  const message =
    `${quoted(label.name)} stands in the 'repeat' of line ${spanOfNode(loop).line}, whose count this jump would not ` +
    "start; jump to a label before the 'repeat'";
  reject(accept, jump, 'jump-into-loop', message);
}
