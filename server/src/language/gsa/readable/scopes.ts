// Which declarations a cross-reference can see. A chart imports nothing, so its tree alone decides, and references
// resolve without a workspace, as the command line needs.
import {
  EMPTY_SCOPE,
  MapScope,
  URI,
  type AstNode,
  type AstNodeDescription,
  type AstNodeLocator,
  type LangiumCoreServices,
  type ReferenceInfo,
  type Scope,
  type ScopeProvider,
} from 'langium';
import { groupBy } from '../../../engine/base/collections.js';
import { oncePer } from '../../../engine/base/once-per.js';
import { firstByKey } from '../../common/maps.js';
import type { Program } from '../../generated/ast.js';
import type { NameKind } from '../chart/model.js';
import { kindOf, kindsWantedBy, roomAt, type Declaration, type Use } from './kinds.js';
import { itemAround, nodesOf } from './tree.js';

type Rooms = ReadonlyMap<string, ReadonlyMap<string, Declaration>>;

/** Of two with one name, the earlier in this order keeps it. */
const PRECEDENCE: readonly NameKind[] = ['input', 'output', 'micro', 'constant', 'chart', 'label'];
const NO_FILE = URI.parse('untitled:chart');

export class GsaScopeProvider implements ScopeProvider {
  private readonly scopes = new WeakMap<object, Scope>();
  private readonly locator: AstNodeLocator;

  constructor(services: LangiumCoreServices) {
    this.locator = services.workspace.AstNodeLocator;
  }

  getScope({ container }: ReferenceInfo): Scope {
    const program = programAround(container);
    const room = roomsOf(program).get(roomAt(container, kindsWantedBy(container as Use)[0]));
    if (!room) return EMPTY_SCOPE;
    if (!this.scopes.has(room)) {
      this.scopes.set(room, new MapScope([...room.values()].map((node) => this.describe(node, program))));
    }
    return this.scopes.get(room)!;
  }

  private describe(node: Declaration, { $document }: Program): AstNodeDescription {
    const documentUri = $document?.uri ?? NO_FILE;
    return { node, name: node.name, type: node.$type, documentUri, path: this.locator.getAstNodePath(node) };
  }
}

/** Without those whose name is taken. */
export function declarationsOf(program: Program): Declaration[] {
  return [...roomsOf(program).values()].flatMap((room) => [...room.values()]);
}

/** The declaration itself, unless its name is taken. */
export function ownerOfName(declaration: Declaration): Declaration {
  const room = roomsOf(programAround(declaration)).get(roomAt(declaration, kindOf(declaration)))!;
  return room.get(declaration.name)!;
}

function programAround(node: AstNode): Program {
  return itemAround(node).$container as Program;
}

const roomsOf = oncePer((program: Program): Rooms => {
  const byKind = groupBy(
    nodesOf(program).filter((node): node is Declaration => 'name' in node),
    kindOf,
  );
  const all = PRECEDENCE.flatMap((kind) => byKind.get(kind) ?? []);
  const byRoom = [...groupBy(all, (declaration) => roomAt(declaration, kindOf(declaration)))];
  return new Map(byRoom.map(([room, own]) => [room, firstByKey(own, ({ name }) => name)]));
});
