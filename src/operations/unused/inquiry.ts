import { remember } from '../../base/remember'
import { mayAct } from '../../project/names/acts'
import { Exports } from '../../project/names/exports'
import type { Survey } from '../../project/survey'
import { findAutoImported } from './auto-imported'
import type { AutoImported } from './auto-imported'

/** What the search for dead code works on. */
export interface Inquiry extends Survey {
  exports: Exports
  autoImported: AutoImported
  /** Whether a file may do something by being loaded. */
  acts(file: string): boolean
}

export function startInquiry(survey: Survey): Inquiry {
  const exports = new Exports(survey.graph)
  const acts = remember((file: string) => mayAct(survey.graph, file))
  return { ...survey, exports, acts, autoImported: findAutoImported(survey.graph, exports) }
}
