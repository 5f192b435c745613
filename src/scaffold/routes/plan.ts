import path from 'node:path'
import type { AliasTable } from '../../aliases/alias'
import { AutoAliasError, UnsafeEdit } from '../../base/errors'
import type { FileChange } from '../../base/text-file'
import { printObject, quote } from '../../syntax/js/print'
import type { Conventions } from '../conventions'
import { toKebab } from '../name'
import { requestFor } from '../requests'
import { isSamePath, joinPaths } from './existing'
import { readAppRoutes, type AppRoutes, type RouteTarget } from './find'
import { insertRoute } from './insert'
import { joinInCaseOf, segmentsFor } from './naming'
import { notesOn } from './notes'
import { placeRoute, type Page } from './placement'
import { writeLazyImport } from './print'
import type { Value } from './value-tracer'
import { RouteWriter } from './write-route'

interface RoutePlan {
  changes: FileChange[]
  /** The full path of the page. */
  path: string
  /** What the user should know about the new route. */
  notes: string[]
}

/** Prints a route for the user to paste. */
export function printLooseRoute(page: Page, table: AliasTable, conventions: Conventions): string {
  const { name, file, title } = page
  const request = requestFor(table, file, path.join(table.rootDir, 'router', 'index.js'), 'alias')
  const kebab = joinInCaseOf([], [...name.folders, name.pascal])
  const text = (value: string): string => quote(value, conventions.quote)
  const properties = [
    `path: ${text(joinPaths(undefined, page.path ?? segmentsFor(name, undefined, [])))}`,
    `name: ${text(kebab)}`,
    `component: ${writeLazyImport(request, kebab, conventions.quote, conventions.packages)}`,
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
  return withRouteFlagsAdvice(() => {
    const appRoutes = readAppRoutes(table, target)
    const placement = placeRoute(appRoutes, target)
    const { source } = (placement.array ?? placement.parent) as Value
    const job = { ...appRoutes, ...placement, page, source, conventions }
    const writer = new RouteWriter(job)
    const code = writer.write()
    refuseClashes(writer, appRoutes)
    return {
      changes: source.file.changeTo(insertRoute(job, writer, code)),
      path: writer.fullPath,
      notes: notesOn(job, writer),
    }
  })
}

/**
 * Turns a reason why the routes cannot be edited into an error that names the flags to get past it.
 */
export function withRouteFlagsAdvice<T>(action: () => T): T {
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

function refuseClashes({ paths, names }: RouteWriter, { routes, tracer }: AppRoutes): void {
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
