import path from 'node:path'
import type { Node } from '@babel/types'
import type { AliasTable } from '../../aliases/types'
import { AutoAliasError, UnsafeEdit } from '../../base/errors'
import { lastOf } from '../../base/records'
import { listOf } from '../../edit/js-module'
import { printObject, quote } from '../../edit/js-print'
import { splice } from '../../edit/layout'
import { insertItem } from '../../edit/lists'
import type { FileChange } from '../../edit/text-file'
import type { Conventions } from '../conventions'
import { toKebab } from '../name'
import { requestFor } from '../requests'
import { collectRoutes, isSamePath, joinPaths, wouldCapture } from './existing'
import type { ExistingRoute } from './existing'
import { surveyRoutes } from './find'
import type { RouteSurvey, RouteTarget } from './find'
import { importsForCopy, placeAddition } from './imports'
import type { Addition } from './imports'
import { accessKeysOf } from './keys'
import { findLayoutChoices } from './layouts'
import { segmentsFor, spellAs } from './naming'
import { placeRoute } from './placement'
import type { Placement } from './placement'
import { shapeOfObject } from './print'
import type { Value, ValueTracer } from './value-tracer'
import { printList, RouteWriter, writeLazyImport } from './write-route'
import type { Page } from './write-route'

export interface RoutePlan {
  changes: FileChange[]
  /** The full path of the page. */
  path: string
  /** What the user should know of the new route. */
  notes: string[]
}

const CHOICES_SHOWN = 6

/** For the user to paste. */
export function printLooseRoute(page: Page, table: AliasTable, conventions: Conventions): string {
  const { name, file, title } = page
  const request = requestFor(table, file, path.join(table.rootDir, 'router', 'index.js'), 'alias')
  const kebab = spellAs([], [...name.folders, name.pascal])
  const text = (value: string): string => quote(value, conventions.quote)
  const properties = [
    `path: ${text(joinPaths(undefined, page.path ?? segmentsFor(name, undefined, [])))}`,
    `name: ${text(kebab)}`,
    `component: ${writeLazyImport(request, kebab, conventions.quote)}`,
    ...(title === undefined ? [] : [`meta: { title: ${text(title)} }`]),
  ]
  return printObject(properties, { isInline: false, trailingComma: conventions.trailingCommas })
}

export function planRoute(
  page: Page,
  target: RouteTarget,
  table: AliasTable,
  conventions: Conventions,
): RoutePlan {
  return withWaysOut(() => {
    const survey = surveyRoutes(table, target)
    const placement = placeRoute(survey, target)
    const { source } = (placement.array ?? placement.parent) as Value
    const writer = new RouteWriter(page, { survey, placement, source, table, conventions })
    const code = writer.write()
    refuseClashes(writer, survey)

    const fullPath = lastOf(writer.paths) as string
    const additions = importsForCopy(writer.copied, source, survey.tracer)
    if (writer.statement)
      additions.push({ code: writer.statement.code, after: writer.statement.after.node })
    const text = withAdditions(
      source.file.text,
      insertRoute(code, fullPath, writer, survey, placement),
      additions,
      writer.unit,
    )
    return {
      changes: source.file.changeTo(text),
      path: fullPath,
      notes: notesOn(writer, page, survey, placement),
    }
  })
}

/** Turns a reason why the routes cannot be edited into an error that names the flags. */
export function withWaysOut<T>(action: () => T): T {
  try {
    return action()
  } catch (error) {
    if (!(error instanceof UnsafeEdit)) throw error
    throw new AutoAliasError(
      `Cannot add the route: ${error.message}. Nothing was written. ` +
        'Name the file with --router and the array with --routes, ' +
        'or add the route yourself with --no-route.',
    )
  }
}

function refuseClashes({ paths, names }: RouteWriter, { routes, tracer }: RouteSurvey): void {
  for (const { path: taken, source } of routes) {
    if (taken === undefined || !paths.some(wanted => isSamePath(taken, wanted))) continue
    throw new AutoAliasError(
      `${tracer.nameOf(source.file.path)} has a route for ${taken} already. ` +
        'Give another --path, or use --no-route.',
    )
  }
  for (const { name, source } of routes) {
    if (name === undefined || !names.some(wanted => toKebab(name) === toKebab(wanted))) continue
    throw new AutoAliasError(
      `${tracer.nameOf(source.file.path)} has a route named ${name} already. ` +
        'Choose another name, or use --no-route.',
    )
  }
}

function insertRoute(
  code: string,
  fullPath: string,
  { trailingCommas, unit }: RouteWriter,
  { tracer }: RouteSurvey,
  placement: Placement,
): string {
  const { array, parent } = placement
  if (array?.node.type !== 'ArrayExpression') {
    const { source, node } = parent as ExistingRoute
    const list =
      shapeOfObject(source, node).isInline && !code.includes('\n')
        ? `[${code}]`
        : printList(code, trailingCommas)
    return insertItem(
      source.file.text,
      listOf(node, node.properties),
      node.properties.length,
      `children: ${list}`,
      false,
      unit,
    )
  }
  const elements = array.node.elements.filter(element => element !== null)
  const index = insertionIndex(tracer, { ...placement, array }, elements, fullPath)
  return insertItem(
    array.source.file.text,
    listOf(array.node, elements),
    index,
    code,
    trailingCommas,
    unit,
  )
}

/**
 * After the model, or else the last route written here, but before any that would capture the path.
 */
function insertionIndex(
  tracer: ValueTracer,
  { array, parent, like }: Placement & { array: Value },
  elements: Node[],
  fullPath: string,
): number {
  const captures = (element: Node): boolean => {
    const node = element.type === 'SpreadElement' ? element.argument : element
    const routes = collectRoutes(tracer, [{ source: array.source, node }], parent)
    return routes.some(other => other.path !== undefined && wouldCapture(other.path, fullPath))
  }
  const captor = elements.findIndex(captures)
  const model = elements.indexOf((like?.wrapper ?? like?.page)?.listing?.element as Node)
  if (model !== -1 && (captor === -1 || model < captor)) return model + 1
  if (captor !== -1) return captor
  // Spreads at the end stay there: what they hold is often computed, and may end in a catch-all.
  const lastWritten = elements.map(element => element.type !== 'SpreadElement').lastIndexOf(true)
  return lastWritten === -1 ? elements.length : lastWritten + 1
}

/**
 * The additions are placed by the original text. One that lies below the route has moved by the
 * route's length.
 */
function withAdditions(
  original: string,
  withRoute: string,
  additions: Addition[],
  unit: string,
): string {
  const placed = additions
    .map(addition => placeAddition(original, addition, unit))
    .sort((a, b) => b.offset - a.offset)
  return placed.reduce((text, { offset, added }) => {
    const at = withRoute.startsWith(original.slice(0, offset))
      ? offset
      : offset + withRoute.length - original.length
    return splice(text, at, at, added)
  }, withRoute)
}

function notesOn(
  writer: RouteWriter,
  page: Page,
  { routes }: RouteSurvey,
  { array, parent, like }: Placement,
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
    .filter(code => !code.startsWith('component'))
  if (copied.length > 0) notes.push(`Copied from the model: ${copied.join('; ')}`)
  const siblings = routes.filter(({ listing }) => array && listing?.array.node === array.node)
  const access = like ? [] : [...new Set(siblings.flatMap(accessKeysOf))]
  if (access.length > 0)
    notes.push(
      `Its neighbours have ${access.join(' and ')}, and the new route does not. Add what it needs.`,
    )

  // vue-router 3 takes the first route that fits, and tries `*` last.
  const fullPath = lastOf(writer.paths) as string
  const top = lastOf([parent, parent?.parent, parent?.parent?.parent].filter(Boolean))
  const earlier = top
    ? routes
        .slice(0, routes.indexOf(top))
        .filter(route => route.listing?.array.node === top.listing?.array.node)
    : []
  const captor = earlier.find(
    other => other.path !== undefined && other.path !== '*' && wouldCapture(other.path, fullPath),
  )
  if (captor)
    notes.push(
      `${captor.path} stands before ${top?.path}, and with vue-router 3 takes the visits to ${fullPath}.`,
    )
  return notes
}
