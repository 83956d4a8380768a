import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  EmptyFileSystem,
  inject,
  type LangiumCoreServices,
  type LangiumGeneratedCoreServices,
  type Module,
  type PartialLangiumCoreServices,
} from 'langium';
import { FsmithGeneratedSharedModule } from '../generated/module.js';

/** The services of one language without a language server, as the command line needs them. */
export function standaloneServices(
  generated: Module<LangiumCoreServices, LangiumGeneratedCoreServices>,
  own: Module<LangiumCoreServices, PartialLangiumCoreServices>,
): LangiumCoreServices {
  const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), FsmithGeneratedSharedModule);
  return inject(createDefaultCoreModule({ shared }), generated, own);
}
