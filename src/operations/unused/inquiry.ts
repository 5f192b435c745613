import { Exports } from '../../project/names/exports'
import type { Survey } from '../../project/survey'
import { findAutoImported } from './auto-imported'
import type { AutoImported } from './auto-imported'

/** What the search for dead code works on. */
export interface Inquiry extends Survey {
  exports: Exports
  autoImported: AutoImported
}

export function startInquiry(survey: Survey): Inquiry {
  const exports = new Exports(survey.graph)
  return { ...survey, exports, autoImported: findAutoImported(survey.graph, exports) }
}
