import { toKebab, type Name } from '../name'
import { accessKeysOf, isPage, keysOf, type ExistingRoute } from './existing'
import { labelOf, sectionAround } from './placement'

/** A position inside one of the app's layouts, as the flag that selects it. */
export interface LayoutChoice {
  flag: 'parent' | 'like'
  route: string
}

/**
 * The layouts that a new page could go in, likeliest first. Empty unless the app keeps its pages
 * under layout routes.
 */
export function findLayoutChoices(routes: ExistingRoute[], name: Name): LayoutChoice[] {
  const parents = routes.filter(({ path, childList }) => path !== undefined && childList)
  const pages = routes.filter(isPage)
  const nestedCount = pages.filter(({ parent }) => parent).length
  // Children that cannot be read are likely where the pages are.
  const hasUnread = parents.some(({ children }) => children.length === 0)
  if (parents.length === 0 || (!hasUnread && nestedCount * 3 < pages.length)) return []

  const isSection = ({ children: [only] }: ExistingRoute): boolean =>
    only !== undefined && isPage(only) && sectionAround(only, routes) !== undefined
  const scoreOf = (parent: ExistingRoute): number => {
    const isNamedAsFolder =
      name.folders.length > 0 &&
      parent.path?.toLowerCase().endsWith(`/${name.folders.map(toKebab).join('/')}`)
    if (isNamedAsFolder) return 4
    if (isHidden(parent)) return 0
    // A section with access rules is a poor model for any new page.
    if (isSection(parent))
      return [parent, ...parent.children].some(route => accessKeysOf(route).length > 0) ||
        parent.path === '/'
        ? 1
        : 3
    return parent.path === '/' ? 3.5 : 2
  }
  const sorted = parents
    .map(parent => ({ parent, score: scoreOf(parent) }))
    .sort((a, b) => b.score - a.score)
  // One section is offered as the model for them all.
  const model = sorted.find(({ parent, score }) => isSection(parent) && score < 4)?.parent
  return sorted
    .filter(({ parent, score }) => !isSection(parent) || score === 4 || parent === model)
    .map(({ parent }) => ({
      flag: parent === model ? 'like' : 'parent',
      route: labelOf(parent, routes),
    }))
}

function isHidden(route: ExistingRoute): boolean {
  return keysOf(route).some(key => /(^|\.)hid(den|e)/.test(key))
}
