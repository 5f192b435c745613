import { lastOf } from '../../base/records'
import { accessKeysOf, wouldCapture } from './existing'
import { findLayoutChoices } from './layouts'
import type { RouteJob } from './placement'
import type { RouteWriter } from './write-route'

const CHOICES_SHOWN = 6

export function notesOn(
  { page, routes, array, parent, like }: RouteJob,
  writer: RouteWriter,
): string[] {
  const notes: string[] = []
  const choices = parent || like ? [] : findLayoutChoices(routes, page.name)
  if (choices.length > 0) {
    const flags = choices.slice(0, CHOICES_SHOWN).map(({ flag, route }) => `--${flag} ${route}`)
    notes.push(
      `The route is outside the layout. To put a page inside, pass one of: ${flags.join(', ')}`,
    )
  }
  if (parent && !array)
    notes.push(`${parent.path} had no children. Its component needs a <router-view> to show them.`)

  const copied = writer.copied
    .map(({ code }) => code.replace(/\s+/g, ' '))
    .filter(code => !/^components?\b(?!\.)/.test(code))
  if (copied.length > 0) notes.push(`Copied from the --like route: ${copied.join('; ')}`)
  const siblings = routes.filter(({ listing }) => array && listing?.array.node === array.node)
  const access = like ? [] : [...new Set(siblings.flatMap(accessKeysOf))]
  if (access.length > 0)
    notes.push(
      `Its neighbours have ${access.join(' and ')}, and the new route does not. Add what it needs.`,
    )

  // vue-router 3 takes the first route that matches, and tries `*` last.
  const { fullPath } = writer
  const top = lastOf([parent, parent?.parent, parent?.parent?.parent].filter(Boolean))
  const earlier = top
    ? routes
        .slice(0, routes.indexOf(top))
        .filter(route => route.listing?.array.node === top.listing?.array.node)
    : []
  const shadowingRoute = earlier.find(
    other => other.path !== undefined && other.path !== '*' && wouldCapture(other.path, fullPath),
  )
  if (shadowingRoute)
    notes.push(
      `${shadowingRoute.path} comes before ${top?.path}, and with vue-router 3 matches first for ${fullPath}.`,
    )
  return notes
}
