import fs from 'node:fs'
import path from 'node:path'
import type { ArrayExpression, Node } from '@babel/types'
import type { AliasTable } from '../../aliases/types'
import { AutoAliasError, UnsafeEdit } from '../../base/errors'
import { listFiles } from '../../base/list-files'
import { isFile } from '../../base/paths'
import { decode } from '../../edit/encoding'
import { propertyValue } from '../../edit/js-module'
import { dottedNameOf } from '../../edit/js-parse'
import { importBehind } from './value-tracer'
import type { Source, Value, ValueTracer } from './value-tracer'

export interface RouteTable {
  source: Source
  array: ArrayExpression
  /** Other arrays whose routes may reach the same router, such as `asyncRoutes`. */
  related: Value[]
}

export interface RouteTarget {
  router?: string
  routes?: string
}

const USUAL_FILES = ['router/index', 'router'].flatMap(name => [`${name}.js`, `${name}.ts`])

/** The array literal that a new route belongs in. Throws the reason when that is not certain. */
export function findRouteTable(
  table: AliasTable,
  tracer: ValueTracer,
  target: RouteTarget,
): RouteTable {
  const source = target.router
    ? tracer.open(locateGiven(table, target.router))
    : findRouterFile(table, tracer)
  const where = tracer.nameOf(source.file.path)
  const built = routerCallsIn(source).map(call => routesOf(tracer, source, call))
  const start = target.routes
    ? namedArray(tracer, source, built, target.routes)
    : defaultArray(tracer, source, built)
  if (!start)
    throw new UnsafeEdit(
      target.routes
        ? `${where} has no variable named ${target.routes}`
        : `no array of routes was found in ${where}`,
    )

  const found = tracer.follow(start)
  if (!target.routes && built.some(other => !other || tracer.follow(other).node !== found.node))
    throw new UnsafeEdit(`${where} builds more than one router`)
  if (found.node.type !== 'ArrayExpression')
    throw new UnsafeEdit(`the routes in ${tracer.nameOf(found.source.file.path)} are computed`)
  const related = [
    ...built.filter(value => value !== undefined),
    ...[...new Set([source, found.source])].flatMap(arraysIn),
  ]
  return { source: found.source, array: found.node, related }
}

/** A variable of the router's file, or of a file that its routes come from. */
function namedArray(
  tracer: ValueTracer,
  source: Source,
  built: (Value | undefined)[],
  name: string,
): Value | undefined {
  const here = variableIn(source, name)
  if (here) return here
  return built.map(value => value && variableIn(tracer.follow(value).source, name)).find(Boolean)
}

function defaultArray(
  tracer: ValueTracer,
  source: Source,
  built: (Value | undefined)[],
): Value | undefined {
  if (built.length > 0) return built[0]
  return variableIn(source, 'routes') ?? tracer.exportOf(source, 'default')
}

function locateGiven({ settings }: AliasTable, router: string): string {
  const file = path.resolve(settings.projectDir, router)
  if (!isFile(file))
    throw new AutoAliasError(
      `--router ${router} is not a file. Give its path from the project, such as src/router/index.js.`,
    )
  return file
}

function findRouterFile({ rootDir }: AliasTable, tracer: ValueTracer): Source {
  const withRouter = (files: string[]): Source[] =>
    files
      .filter(
        file => isFile(file) && /vue-router|VueRouter/.test(decode(fs.readFileSync(file)).text),
      )
      .map(file => tracer.open(file))
      .filter(source => routerCallsIn(source).length > 0)
  const [usual] = withRouter(USUAL_FILES.map(name => path.join(rootDir, name)))
  if (usual) return usual
  const scripts = listFiles(
    rootDir,
    ['js', 'ts', 'jsx', 'tsx', 'mjs'],
    ['**/__tests__', '**/*.{spec,test,stories,d}.*'],
  )
  const found = withRouter(scripts.sort().map(file => path.join(rootDir, file)))
  if (found.length === 1) return found[0] as Source
  throw new UnsafeEdit(
    found.length === 0
      ? 'no file builds a router'
      : `several files build a router (${found.map(({ file }) => tracer.nameOf(file.path)).join(', ')})`,
  )
}

/**
 * `new Router(...)` and `createRouter(...)`, judged by where the name comes from: projects have
 * their own `createRouter`.
 */
function routerCallsIn({ module }: Source): Node[] {
  return module.nodes.filter(node => {
    if (node.type !== 'NewExpression' && node.type !== 'CallExpression') return false
    const isNew = node.type === 'NewExpression'
    const origin = importBehind(module, node.callee)
    if (origin)
      return origin.request === 'vue-router' && origin.name === (isNew ? 'default' : 'createRouter')
    // The global of a script tag.
    return dottedNameOf(node.callee) === (isNew ? 'VueRouter' : 'VueRouter.createRouter')
  })
}

function routesOf(tracer: ValueTracer, source: Source, call: Node): Value | undefined {
  const [argument] = 'arguments' in call ? (call.arguments ?? []) : []
  const options = argument && tracer.follow({ source, node: argument })
  const node =
    options?.node.type === 'ObjectExpression' ? propertyValue(options.node, 'routes') : undefined
  return options && node && { source: options.source, node }
}

function variableIn(source: Source, name: string): Value | undefined {
  const declared = source.module.nodes.flatMap(node => {
    if (node.type === 'VariableDeclarator') return [node.id]
    return 'local' in node && node.type.startsWith('Import') ? [node.local] : []
  })
  const node = declared.find(id => id.type === 'Identifier' && id.name === name)
  return node && { source, node }
}

function arraysIn(source: Source): Value[] {
  return source.module.nodes
    .flatMap(node =>
      node.type === 'VariableDeclarator' && node.init
        ? [{ source, node: source.module.valueOf(node.init) }]
        : [],
    )
    .filter(({ node }) => node.type === 'ArrayExpression')
}
