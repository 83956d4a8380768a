import { DefaultServiceRegistry, UriUtils, type LangiumCoreServices, type URI } from 'langium';
import { GsaLanguageMetaData, KissLanguageMetaData } from './generated/module.js';
import { isFlowchart } from './gsa/chart/forms.js';

/** Editors have their own names for languages. Under one that is not ours, a document is read as a command reads it. */
export class Languages extends DefaultServiceRegistry {
  override getServices(uri: URI): LangiumCoreServices {
    const document = this.textDocuments?.get(uri);
    const declared = document && this.languageIdMap.get(document.languageId);
    if (declared) return declared;
    const isChart = isFlowchart(document?.getText() ?? '', UriUtils.basename(uri));
    return this.languageIdMap.get((isChart ? GsaLanguageMetaData : KissLanguageMetaData).languageId)!;
  }
}
