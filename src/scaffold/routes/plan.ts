import { createRequire } from 'node:module'
import path from 'node:path'
import type { Node } from '@babel/types'
import { matchRequest } from '../../aliases/match'
import { toComponentName } from '../../aliases/names'
import type { AliasTable } from '../../aliases/types'
import { AutoAliasError, UnsafeEdit } from '../../base/errors'
import { isInside, isRelativeRequest } from '../../base/paths'
import { listOf } from '../../edit/js-module'
import { spanOf, stringOf } from '../../edit/js-parse'
import { majorityOf, styleOf } from '../../edit/js-style'
import { indentAt, indentOf } from '../../edit/layout'
import { insertItem } from '../../edit/lists'
import type { FileChange } from '../../edit/text-file'
import { usesPrettier } from '../conventions'
import type { Conventions } from '../conventions'
import { caseOf, spellName, toKebab } from '../name'
import type { Name } from '../name'
import { requestFor } from '../requests'
import type { RequestForm } from '../requests'
import { collectRoutes, isSamePath, wouldCapture } from './existing'
import type { ExistingRoute } from './existing'
import { findRouteTable } from './find'
import type { RouteTable, RouteTarget } from './find'
import { printRoute } from './print'
import type { Route, RouteStyle } from './print'
import { ValueTracer } from './value-tracer'
import type { Source } from './value-tracer'

export interface Page {
  name: Name
  file: string
  /** From `--path`. */
  path?: string
}

function describeRoute(
  { name, path: given }: Page,
  request: string,
  neighbourNames: string[] = [],
): Route {
  const words = [...name.folders.map(toKebab), name.kebab]
  const kebab = words.join('-')
  const pascal = [...name.folders.map(toComponentName), name.pascal].join('')
  const usual = majorityOf(neighbourNames.map(caseOf)) ?? 'kebab'
  return {
    path: given ?? `/${words.join('/')}`,
    name: spellName({ pascal, kebab }, usual),
    chunkName: kebab,
    request,
  }
}

/** For the user to paste. */
export function printLooseRoute(page: Page, table: AliasTable, conventions: Conventions): string {
  const request = requestFor(
    table,
    page.file,
    path.join(table.rootDir, 'router', 'index.js'),
    'alias',
  )
  return printRoute(describeRoute(page, request), {
    quote: conventions.quote,
    trailingComma: conventions.trailingCommas,
    isInline: false,
  })
}

export function planRoute(
  page: Page,
  target: RouteTarget,
  table: AliasTable,
  conventions: Conventions,
): { changes: FileChange[]; path: string } {
  const tracer = new ValueTracer(table)
  const { source, array, related } = requireRouteTable(table, tracer, target)
  const existing = collectRoutes(tracer, [{ source, node: array }, ...related])
  const request = requestFor(
    table,
    page.file,
    source.file.path,
    usualRequestForm(tracer, source, table, conventions),
  )
  const route = describeRoute(
    page,
    request,
    existing.flatMap(({ name }) => name ?? []),
  )

  refuseClashes(route, existing, tracer)

  const elements = array.elements.filter(element => element !== null)
  const index = insertionIndex(tracer, source, elements, route.path)
  const style = routeStyleOf(source, array, elements, conventions)
  const text = insertItem(
    source.file.text,
    listOf(array, elements),
    index,
    printRoute(route, style),
    style.trailingComma,
  )
  return { changes: source.file.changeTo(text), path: route.path }
}

function requireRouteTable(
  table: AliasTable,
  tracer: ValueTracer,
  target: RouteTarget,
): RouteTable {
  try {
    return findRouteTable(table, tracer, target)
  } catch (error) {
    if (!(error instanceof UnsafeEdit)) throw error
    throw new AutoAliasError(
      `Cannot add the route: ${error.message}. Nothing was written. ` +
        'Name the file with --router and the array with --routes, ' +
        'or add the route yourself with --no-route.',
    )
  }
}

function refuseClashes(route: Route, existing: ExistingRoute[], tracer: ValueTracer): void {
  for (const { path: taken, file } of existing) {
    if (taken === undefined || !isSamePath(taken, route.path)) continue
    throw new AutoAliasError(
      `${tracer.nameOf(file)} has a route for ${taken} already. ` +
        'Give another --path, or use --no-route.',
    )
  }
  for (const { name, file } of existing) {
    if (name === undefined || toKebab(name) !== toKebab(route.name)) continue
    throw new AutoAliasError(
      `${tracer.nameOf(file)} has a route named ${name} already. ` +
        'Choose another name, or use --no-route.',
    )
  }
}

/** Before the first route that would capture the path, else after the last one written here. */
function insertionIndex(
  tracer: ValueTracer,
  source: Source,
  elements: Node[],
  fullPath: string,
): number {
  const captures = (element: Node): boolean => {
    const node = element.type === 'SpreadElement' ? element.argument : element
    const routes = collectRoutes(tracer, [{ source, node }])
    return routes.some(other => other.path !== undefined && wouldCapture(other.path, fullPath))
  }
  const captor = elements.findIndex(captures)
  if (captor !== -1) return captor
  // Spreads at the end stay there: what they hold is often computed, and may end in a catch-all.
  const lastWritten = elements.map(element => element.type !== 'SpreadElement').lastIndexOf(true)
  return lastWritten === -1 ? elements.length : lastWritten + 1
}

function usualRequestForm(
  tracer: ValueTracer,
  source: Source,
  table: AliasTable,
  conventions: Conventions,
): RequestForm {
  const requests = source.module.nodes
    .flatMap(node => stringOf(node) ?? [])
    .filter(text => isInside(conventions.folder, tracer.placeOf(text, source) ?? table.rootDir))
  const formOf = (request: string): RequestForm => {
    if (isRelativeRequest(request)) return 'relative'
    return matchRequest(table, request) ? 'alias' : 'root'
  }
  return majorityOf(requests.map(formOf)) ?? 'alias'
}

function routeStyleOf(
  { file: { text, path: file }, module }: Source,
  array: Node,
  elements: Node[],
  conventions: Conventions,
): RouteStyle {
  const { quote = conventions.quote, trailingCommas = conventions.trailingCommas } = styleOf(
    text,
    module.ast,
  )
  const isInline =
    majorityOf(
      elements
        .filter(({ type }) => type === 'ObjectExpression')
        .map(element => !module.sourceOf(element).includes('\n')),
    ) ?? false
  const style = { quote, trailingComma: trailingCommas, isInline }
  if (!usesPrettier(conventions.packages)) return style
  const { printWidth = 80, tabWidth = 2 } = prettierOptionsFor(file)
  const widthOf = (space: string): number => space.replaceAll('\t', ' '.repeat(tabWidth)).length
  const indent = widthOf(indentOf(text) ?? '  ')
  return {
    ...style,
    width: { columns: printWidth - widthOf(indentAt(text, spanOf(array).start)) - indent, indent },
  }
}

/**
 * Prettier 1 and 2, which Vue CLI installs, answer at once. With another, its defaults are assumed.
 */
function prettierOptionsFor(file: string): { printWidth?: number; tabWidth?: number } {
  try {
    return createRequire(file)('prettier').resolveConfig.sync(file, { editorconfig: true }) ?? {}
  } catch {
    return {}
  }
}
