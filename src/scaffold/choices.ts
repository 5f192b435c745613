import type { ComponentType, Layout, Style } from '../options/options'
import type { Kind, Name } from './name'

/** What the user asked to create, with every choice made. */
export interface ScaffoldChoices {
  kind: Kind
  name: Name
  type: ComponentType
  style: Style
  layout: Layout
  test: boolean
  force: boolean
  /** Whether it is a page of a multi-page app, with an entry script. */
  entry: boolean
}
