import fs from 'node:fs'
import path from 'node:path'
import type { Node } from '@babel/types'
import type { AliasTable } from '../../aliases/alias'
import { decode } from '../../base/encoding'
import { AutoAliasError, unlessThrown, UnsafeEdit } from '../../base/errors'
import { listFiles } from '../../base/list-files'
import { isFile } from '../../base/paths'
import { propertyValue } from '../../syntax/js/module'
import { dottedNameOf } from '../../syntax/js/parse'
import { collectRoutes, type ExistingRoute } from './existing'
import { importBehind, ValueTracer, type RouteFile, type Value } from './value-tracer'

export interface RouteTarget {
  router?: string
  routes?: string
  parent?: string
  like?: string
}

/** An app's routes, as far as they can be read. */
export interface AppRoutes {
  tracer: ValueTracer
  routes: ExistingRoute[]
  /** The array that a top-level route belongs in. Throws the reason if that is not certain. */
  topArray(): Value
}

const USUAL_FILES = ['router/index', 'router'].flatMap(name => [`${name}.js`, `${name}.ts`])
const NO_ROUTES = ['**/__tests__', '**/*.{spec,test,stories,d}.*']

/** Finds the router and reads its routes. Throws the reason if no single router is found. */
export function readAppRoutes(table: AliasTable, target: RouteTarget): AppRoutes {
  const tracer = new ValueTracer(table)
  const source = target.router ? openGiven(tracer, target.router) : findRouterFile(tracer)
  const built = routerCallsIn(source).map(call => routesOf(tracer, source, call))
  const start = target.routes
    ? namedArray(tracer, source, built, target.routes)
    : defaultArray(tracer, source, built)
  const found = start && tracer.follow(start)

  const topArray = (): Value => {
    const where = tracer.nameOf(source.file.path)
    if (!found && target.routes)
      throw new UnsafeEdit(`${where} has no variable named ${target.routes}`)
    if (!found) throw new UnsafeEdit(`no array of routes was found in ${where}`)
    const isOnlyRouter = built.every(other => other && tracer.follow(other).node === found.node)
    if (!target.routes && !isOnlyRouter)
      throw new UnsafeEdit(`${where} builds more than one router`)
    if (found.node.type === 'ArrayExpression') return found
    throw new UnsafeEdit(`the routes in ${tracer.nameOf(found.source.file.path)} are computed`)
  }
  // Other arrays, such as `asyncRoutes`, may be added to the same router later.
  const files = new Set([source, ...(found ? [found.source] : []), ...filesBeside(tracer, source)])
  const values = [found, ...built, ...[...files].flatMap(arraysIn)].filter(
    value => value !== undefined,
  )
  return { tracer, routes: collectRoutes(tracer, values), topArray }
}

/** The other scripts of a folder such as `router`. */
function filesBeside(tracer: ValueTracer, { file }: RouteFile): RouteFile[] {
  const folder = path.dirname(file.path)
  if (folder === tracer.table.rootDir || !/^rout/i.test(path.basename(folder))) return []
  return listFiles(folder, ['js', 'ts'], [...NO_ROUTES, 'views'])
    .sort()
    .flatMap(name => unlessThrown(UnsafeEdit, () => tracer.open(path.join(folder, name))) ?? [])
}

/** Finds a variable in the router's file, or in a file that its routes come from. */
function namedArray(
  tracer: ValueTracer,
  source: RouteFile,
  built: (Value | undefined)[],
  name: string,
): Value | undefined {
  const here = variableIn(source, name)
  if (here) return here
  return built.map(value => value && variableIn(tracer.follow(value).source, name)).find(Boolean)
}

function defaultArray(
  tracer: ValueTracer,
  source: RouteFile,
  built: (Value | undefined)[],
): Value | undefined {
  if (built.length > 0) return built[0]
  const exported = variableIn(source, 'routes') ?? tracer.exportOf(source, 'default')
  // The file may export the router's options, rather than its routes.
  return exported && (routesIn(tracer.follow(exported)) ?? exported)
}

function openGiven(tracer: ValueTracer, router: string): RouteFile {
  const file = path.resolve(tracer.table.settings.projectDir, router)
  if (!isFile(file))
    throw new AutoAliasError(
      `--router ${router} is not a file. Give its path from the project, such as src/router/index.js.`,
    )
  return tracer.open(file)
}

function findRouterFile(tracer: ValueTracer): RouteFile {
  const { rootDir } = tracer.table
  const withRouter = (files: string[]): RouteFile[] =>
    files
      .filter(
        file => isFile(file) && /vue-router|VueRouter/.test(decode(fs.readFileSync(file)).text),
      )
      .map(file => tracer.open(file))
      .filter(source => routerCallsIn(source).length > 0)
  const [usual] = withRouter(USUAL_FILES.map(name => path.join(rootDir, name)))
  if (usual) return usual
  const scripts = listFiles(rootDir, ['js', 'ts', 'jsx', 'tsx', 'mjs'], NO_ROUTES)
  const found = withRouter(scripts.sort().map(file => path.join(rootDir, file)))
  if (found.length === 1) return found[0] as RouteFile
  throw new UnsafeEdit(
    found.length === 0
      ? 'no file builds a router'
      : `several files build a router (${found.map(({ file }) => tracer.nameOf(file.path)).join(', ')})`,
  )
}

/**
 * Finds `new Router(...)` and `createRouter(...)` by where the name is imported from, since
 * projects have their own `createRouter`.
 */
function routerCallsIn({ module }: RouteFile): Node[] {
  return module.nodes.filter(node => {
    if (node.type !== 'NewExpression' && node.type !== 'CallExpression') return false
    const isNew = node.type === 'NewExpression'
    const origin = importBehind(module, node.callee)
    if (origin)
      return origin.request === 'vue-router' && origin.name === (isNew ? 'default' : 'createRouter')
    // With no import, the name may be the global of a script tag.
    return dottedNameOf(node.callee) === (isNew ? 'VueRouter' : 'VueRouter.createRouter')
  })
}

function routesOf(tracer: ValueTracer, source: RouteFile, call: Node): Value | undefined {
  const [argument] = 'arguments' in call ? (call.arguments ?? []) : []
  return argument && routesIn(tracer.follow({ source, node: argument }))
}

function routesIn({ source, node: options }: Value): Value | undefined {
  const node = options.type === 'ObjectExpression' ? propertyValue(options, 'routes') : undefined
  return node && { source, node }
}

function variableIn(source: RouteFile, name: string): Value | undefined {
  const declared = source.module.nodes.flatMap(node => {
    if (node.type === 'VariableDeclarator') return [node.id]
    return 'local' in node && node.type.startsWith('Import') ? [node.local] : []
  })
  const node = declared.find(id => id.type === 'Identifier' && id.name === name)
  return node && { source, node }
}

function arraysIn(source: RouteFile): Value[] {
  const { module } = source
  const declared = module.nodes.flatMap(
    node => (node.type === 'VariableDeclarator' && node.init) || [],
  )
  return [...declared, ...module.defaultExports()]
    .map(node => ({ source, node: module.valueOf(node) }))
    .filter(({ node }) => node.type === 'ArrayExpression')
}
