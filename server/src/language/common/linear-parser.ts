import {
  AstUtils,
  createParser,
  CstNodeBuilder,
  GrammarAST,
  GrammarUtils,
  LangiumParser,
  type AstNode,
  type AstReflection,
  type BaseParser,
  type GenericAstNode,
  type LangiumCoreServices,
  type Mutable,
  type ParseResult,
} from 'langium';
import { remembered } from './maps.js';

type Rule = ReturnType<BaseParser['rule']>;
type TokenType = Parameters<BaseParser['consume']>[1];
type Feature = GrammarAST.AbstractElement;

export function createLinearParser(services: LangiumCoreServices): LangiumParser {
  const parser = createParser(services.Grammar, new LinearParser(services), services.parser.Lexer.definition);
  parser.finalize();
  return parser;
}

/**
 * Builds the trees that Langium's own parser does, but without hidden tokens. That parser starts each node by searching
 * its earlier siblings for a place to put them, even when there are none, and so takes quadratic time for a long list.
 *
 * It knows only what our grammars use: plain rules, `=`, `+=` and `{infer Type}`. A token's value is its text. After a
 * syntax error, the tree holds what was complete before it.
 */
class LinearParser extends LangiumParser {
  private readonly reflection: AstReflection;
  private readonly concreteTree = new CstNodeBuilder();
  private readonly assignments = new Map<Feature, GrammarAST.Assignment | undefined>();
  /** The node of the innermost rule that is running. */
  private open!: GenericAstNode;
  /** The node of the rule that ended last. */
  private finished!: GenericAstNode;

  constructor(services: LangiumCoreServices) {
    super(services);
    this.reflection = services.shared.AstReflection;
  }

  override parse<Root extends AstNode>(text: string): ParseResult<Root> {
    const { tokens, errors } = this.lexer.tokenize(text);
    this.concreteTree.buildRootNode(text);
    this.wrapper.input = tokens;
    this.wrapper.rule(this.mainRule);
    const root: AstNode = this.finished;
    return { value: root as Root, lexerErrors: errors, parserErrors: this.wrapper.errors };
  }

  override rule(definition: GrammarAST.ParserRule, body: Rule): Rule {
    const $type = GrammarUtils.getTypeName(definition);
    const rule = this.wrapper.DEFINE_RULE(definition.name, (args) => {
      if (this.isRecording()) body(args);
      else this.buildNode($type, body, args);
    });
    this.allRules.set(definition.name, rule);
    if (definition.entry) this.mainRule = rule;
    return rule;
  }

  override consume(index: number, tokenType: TokenType, feature: Feature): void {
    const token = this.wrapper.wrapConsume(index, tokenType);
    if (this.isRecording()) return;
    this.concreteTree.buildLeafNode(token, feature);
    const assignment = this.assignmentOf(feature);
    if (assignment) this.store(assignment, token.image);
  }

  override subrule(index: number, rule: Rule, _isFragment: boolean, feature: Feature, args: Parameters<Rule>[0]): void {
    if (!this.isRecording()) this.concreteTree.buildCompositeNode(feature);
    this.wrapper.wrapSubrule(index, rule, args);
    if (this.isRecording()) return;
    const assignment = this.assignmentOf(feature);
    if (assignment) this.adopt(assignment, this.finished);
    // A rule that only chooses among others gives the node of its choice.
    else this.open = this.finished;
  }

  override action($type: string): void {
    if (!this.isRecording()) Object.assign(this.open, { $type });
  }

  /** A syntax error is an exception that passes through every running rule. */
  private buildNode($type: string, body: Rule, args: Parameters<Rule>[0]): void {
    const outer = this.open;
    this.open = { $type };
    try {
      body(args);
    } finally {
      this.finished = this.open;
      this.open = outer;
      this.concreteTree.construct(this.finished as Required<AstNode>);
      AstUtils.assignMandatoryProperties(this.reflection, this.finished);
    }
  }

  private assignmentOf(feature: Feature): GrammarAST.Assignment | undefined {
    return remembered(this.assignments, feature, () => AstUtils.getContainerOfType(feature, GrammarAST.isAssignment));
  }

  private adopt(assignment: GrammarAST.Assignment, child: Mutable<AstNode>): void {
    this.store(assignment, child);
    const siblings = this.open[assignment.feature];
    child.$container = this.open;
    child.$containerProperty = assignment.feature;
    if (Array.isArray(siblings)) child.$containerIndex = siblings.length - 1;
  }

  private store({ feature: property, operator }: GrammarAST.Assignment, value: unknown): void {
    const list = this.open[property];
    if (operator === '=') this.open[property] = value;
    else if (Array.isArray(list)) list.push(value);
    else this.open[property] = [value];
  }
}
