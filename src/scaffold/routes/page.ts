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

/** A page, the app's routes, and the place of the new route among them. */
export interface RouteJob extends RouteSurvey, Placement {
  page: Page
  /** The file that the route goes into. */
  source: Source
  conventions: Conventions
}
