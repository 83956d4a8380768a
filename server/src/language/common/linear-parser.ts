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
  type Linker,
  type Mutable,
  type ParseResult,
  type ValueConverter,
} from 'langium';
import { remembered } from './maps.js';

type Rule = ReturnType<BaseParser['rule']>;
type TokenType = Parameters<BaseParser['consume']>[1];
type Feature = GrammarAST.AbstractElement;

/** Chevrotain goes deeper into the stack with each error that it recovers from in a list. */
const MOST_ERRORS = 200;

class TooManyErrors extends Error {}

/** `looseLists` names the properties from which an element with a syntax error is left out. */
export function createLinearParser(services: LangiumCoreServices, looseLists: readonly string[] = []): LangiumParser {
  const {
    Grammar,
    parser: { Lexer },
  } = services;
  const parser = createParser(Grammar, new LinearParser(services, looseLists), Lexer.definition);
  parser.finalize();
  return parser;
}

/**
 * Builds the trees that Langium's own parser does, but without hidden tokens. That parser starts each node by searching
 * its earlier siblings for a place to put them, even when there are none, and so takes quadratic time for a long list.
 *
 * It knows only what our grammars use: plain rules, `=`, `+=`, cross-references and `{infer Type}`. After syntax errors
 * every node of the tree is still complete, as its type promises: a gap spoils all around it, up to a loose list.
 */
class LinearParser extends LangiumParser {
  private readonly reflection: AstReflection;
  private readonly references: Linker;
  private readonly values: ValueConverter;
  private readonly concreteTree = new CstNodeBuilder();
  private readonly assignments = new Map<Feature, GrammarAST.Assignment | undefined>();
  /** The node of the innermost rule that is running. */
  private open!: GenericAstNode;
  /** The node of the rule that ended last. */
  private finished!: GenericAstNode;
  /** The nodes that lack a part. */
  private readonly spoilt = new Set<AstNode>();

  constructor(
    services: LangiumCoreServices,
    private readonly looseLists: readonly string[],
  ) {
    super(services);
    this.references = services.references.Linker;
    this.values = services.parser.ValueConverter;
    this.reflection = services.shared.AstReflection;
  }

  override parse<Root extends AstNode>(text: string): ParseResult<Root> {
    const { tokens, errors } = this.lexer.tokenize(text);
    this.concreteTree.buildRootNode(text);
    this.wrapper.input = tokens;
    this.spoilt.clear();
    try {
      this.wrapper.rule(this.mainRule);
    } catch (error) {
      if (!(error instanceof TooManyErrors)) throw error;
    }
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
    if (token.isInsertedInRecovery) {
      this.spoilt.add(this.open);
      return;
    }
    const leaf = this.concreteTree.buildLeafNode(token, feature);
    const assignment = this.assignmentOf(feature);
    if (!assignment) return;
    const value = this.values.convert(token.image, leaf);
    if (feature.$type !== 'CrossReference') this.store(assignment, value);
    else this.store(assignment, this.references.buildReference(this.open, assignment.feature, leaf, String(value)));
  }

  override subrule(index: number, rule: Rule, _isFragment: boolean, feature: Feature, args: Parameters<Rule>[0]): void {
    if (!this.isRecording()) this.concreteTree.buildCompositeNode(feature);
    this.wrapper.wrapSubrule(index, rule, args);
    if (this.isRecording()) return;
    const assignment = this.assignmentOf(feature);
    const isLoose = assignment && this.looseLists.includes(assignment.feature);
    // A rule that only chooses among others gives the node of its choice.
    if (!assignment) this.open = this.finished;
    else if (!this.spoilt.has(this.finished)) this.adopt(assignment, this.finished);
    else if (!isLoose) this.spoilt.add(this.open);
    if (isLoose && this.wrapper.errors.length > MOST_ERRORS) throw new TooManyErrors();
  }

  override action($type: string): void {
    if (!this.isRecording()) Object.assign(this.open, { $type });
  }

  /** A syntax error is an exception that passes through the running rules, up to one after which parsing can go on. */
  private buildNode($type: string, body: Rule, args: Parameters<Rule>[0]): void {
    const outer = this.open;
    this.open = { $type };
    try {
      body(args);
    } catch (error) {
      this.spoilt.add(this.open);
      throw error;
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
