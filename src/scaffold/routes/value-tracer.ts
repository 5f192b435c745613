import path from 'node:path'
import type { Node } from '@babel/types'
import type { AliasTable } from '../../aliases/alias'
import { restAfterKey } from '../../aliases/keys'
import { matchRequest } from '../../aliases/match'
import { UnsafeEdit } from '../../base/errors'
import { findFile } from '../../base/find-file'
import { memoize } from '../../base/memoize'
import { isRelativeRequest, relativePath } from '../../base/paths'
import { readTextFile, type TextFile } from '../../base/text-file'
import { JsModule } from '../../syntax/js/module'
import { dottedNameOf, keyOf, requiredBy, stringOf } from '../../syntax/js/parse'

export interface RouteFile {
  file: TextFile
  module: JsModule
}

/** An expression, and the file that it stands in. */
export interface Value {
  source: RouteFile
  node: Node
}

/** Bounds the search, so that circular imports end. */
const MAX_HOPS = 32

/** Follows values across the project's files without running them. */
export class ValueTracer {
  constructor(readonly table: AliasTable) {}

  /** Each file is parsed once, since its nodes are told apart by identity. */
  readonly open = memoize((filePath: string): RouteFile => {
    try {
      const file = readTextFile(filePath)
      return { file, module: new JsModule(file.text, path.extname(filePath).slice(1)) }
    } catch (error) {
      if (!(error instanceof UnsafeEdit)) throw error
      throw new UnsafeEdit(`${this.nameOf(filePath)} cannot be used, as ${error.message}`)
    }
  })

  nameOf(file: string): string {
    return relativePath(this.table.settings.projectDir, file)
  }

  /** The absolute path that a request stands for, before extensions are tried. */
  pathOf(request: string, { file }: RouteFile): string | undefined {
    if (isRelativeRequest(request)) return path.resolve(path.dirname(file.path), request)
    const own = this.table.settings.projectAliases.find(
      ({ key }) => restAfterKey(key, request) !== undefined,
    )
    const fsPath = own?.target
      ? own.target + restAfterKey(own.key, request)
      : matchRequest(this.table, request)?.target
    return fsPath && path.isAbsolute(fsPath) ? path.normalize(fsPath) : undefined
  }

  /** Follows a value as far as possible through variables, imports and exports. */
  follow({ source, node: start }: Value, hops = 0): Value {
    const node = source.module.valueOf(start)
    const link = hops < MAX_HOPS ? importBehind(source.module, node) : undefined
    const target = link && this.exportOf(this.openRequest(link.request, source), link.name, hops)
    return target ? this.follow(target, hops + 1) : { source, node }
  }

  exportOf(source: RouteFile | undefined, name: string, hops = 0): Value | undefined {
    if (!source || hops >= MAX_HOPS) return undefined
    const { module } = source
    const direct =
      name === 'default'
        ? module.defaultExports()
        : module.valuesAssignedTo(`exports.${name}`, `module.exports.${name}`)
    if (direct.length > 0)
      return direct.length === 1 ? { source, node: direct[0] as Node } : undefined
    for (const node of module.nodes) {
      const parent = module.parentOf(node)
      const isExported = parent && module.parentOf(parent)?.type === 'ExportNamedDeclaration'
      if (isExported && node.type === 'VariableDeclarator' && dottedNameOf(node.id) === name) {
        return { source, node: node.id }
      }
      if (
        node.type === 'ExportSpecifier' &&
        parent?.type === 'ExportNamedDeclaration' &&
        nameOfExport(node.exported) === name
      ) {
        return parent.source
          ? this.exportOf(this.openRequest(parent.source.value, source), node.local.name, hops + 1)
          : { source, node: node.local }
      }
    }
    const passedOn = module.ast.program.body.flatMap(node =>
      node.type === 'ExportAllDeclaration' ? [node.source.value] : [],
    )
    return passedOn
      .map(request => this.exportOf(this.openRequest(request, source), name, hops + MAX_HOPS / 4))
      .find(Boolean)
  }

  private openRequest(request: string, from: RouteFile): RouteFile | undefined {
    const fsPath = this.pathOf(request, from)
    const file = fsPath && findFile(fsPath, this.table.settings.extensions)
    return file && /\.[cm]?[jt]sx?$/.test(file) ? this.open(file) : undefined
  }
}

function nameOfExport(node: Node): string | undefined {
  return node.type === 'Identifier' ? node.name : stringOf(node)
}

/**
 * Which export of which module an expression is. `require('x')` and a namespace count as the
 * default.
 */
export function importBehind(
  module: JsModule,
  expression: Node,
): { request: string; name: string } | undefined {
  const node = module.valueOf(expression)
  const required = requiredBy(node)
  if (required) return { request: required, name: 'default' }
  if (node.type === 'MemberExpression') {
    const owner = importBehind(module, node.object)
    const name = keyOf(node)
    return owner?.name === 'default' && name ? { request: owner.request, name } : undefined
  }
  const binding = node.type === 'Identifier' ? module.bindingOf(node.name, node) : undefined
  const declaration = binding && module.parentOf(binding)
  if (declaration?.type === 'ImportDeclaration') {
    return {
      request: declaration.source.value,
      name:
        binding?.type === 'ImportSpecifier' ? (nameOfExport(binding.imported) ?? '') : 'default',
    }
  }
  // The name may be destructured, as in `const { createRouter } = require('vue-router')`.
  const request =
    binding?.type === 'VariableDeclarator' && binding.id.type === 'ObjectPattern' && binding.init
      ? requiredBy(binding.init)
      : undefined
  return request && node.type === 'Identifier' ? { request, name: node.name } : undefined
}
