import type { AliasTable } from '../../aliases/alias'
import type { Conventions } from '../conventions'
import type { Name } from '../name'
import type { RouteSurvey } from './find'
import type { Placement } from './placement'
import type { Source } from './value-tracer'

export interface Page {
  name: Name
  file: string
  /** From `--path`, as it was typed. */
  path?: string
  /** From `--title`. */
  title?: string
}

export interface RouteSetting {
  survey: RouteSurvey
  placement: Placement
  /** The file that the route goes into. */
  source: Source
  table: AliasTable
  conventions: Conventions
}
