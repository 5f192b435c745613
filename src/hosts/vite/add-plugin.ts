import path from 'node:path'
import type { Node } from '@babel/types'
import { AutoAliasError, UnsafeEdit } from '../../base/errors'
import { relativePath } from '../../base/paths'
import { lastOf } from '../../base/records'
import { readTextFile, type FileChange } from '../../base/text-file'
import type { Host } from '../../project/host'
import { locateKey } from '../../syntax/js/config-object'
import { JsModule, listOf } from '../../syntax/js/module'
import { spanOf, unwrap } from '../../syntax/js/parse'
import { quote } from '../../syntax/js/print'
import { styleOf } from '../../syntax/js/style'
import { eolOf, splice } from '../../syntax/layout'
import { insertItem } from '../../syntax/lists'

const LOCAL_NAME = 'autoAlias'

/**
 * Plans the edit that adds our plugin to a Vite config. If that is not certainly safe, the error
 * shows the lines to paste. `options` is source code.
 */
export function planPluginInConfig(
  projectDir: string,
  configFile: string,
  packageName: string,
  options = '',
): FileChange[] {
  const request = `${packageName}/vite`
  const call = `${LOCAL_NAME}(${options})`
  try {
    const file = readTextFile(configFile)
    const language = path.extname(configFile).slice(1)
    const text = file.exists ? file.text : 'export default {}\n'
    const withCall = addCall(new JsModule(text, language), call)
    return file.changeTo(addImport(new JsModule(withCall, language), request))
  } catch (error) {
    if (!(error instanceof UnsafeEdit)) throw error
    throw new AutoAliasError(
      `Cannot edit ${relativePath(projectDir, configFile)} safely: ${error.message}. Add these by hand, and sync:\n` +
        `  import ${LOCAL_NAME} from ${quote(request, "'")}\n  plugins: [${call}]`,
    )
  }
}

function addCall(module: JsModule, call: string): string {
  const { text } = module
  if (module.nodes.some(node => node.type === 'Identifier' && node.name === LOCAL_NAME))
    throw new UnsafeEdit(`it uses the name ${LOCAL_NAME} already`)
  const { object, index, inheritsFrom } = locateKey(module, ['plugins'])
  if (inheritsFrom) throw new UnsafeEdit(`...${module.sourceOf(inheritsFrom)} may set "plugins"`)
  const { trailingCommas } = styleOf(text, module.ast)
  const property = object.properties[index]
  if (!property) {
    const list = listOf(object, object.properties)
    return insertItem(text, list, list.items.length, `plugins: [${call}]`, trailingCommas)
  }
  if (property.type !== 'ObjectProperty') throw new UnsafeEdit('its "plugins" is computed')

  const value = unwrap(property.value)
  if (value.type === 'ArrayExpression' && value.elements.every(Boolean)) {
    const list = listOf(value, value.elements as Node[])
    return insertItem(text, list, list.items.length, call, trailingCommas)
  }
  // Vite flattens the plugin list, so the old expression can be an item of a new one.
  const { start, end } = spanOf(property.value)
  const key = property.shorthand ? 'plugins: ' : ''
  return splice(text, start, end, `${key}[${text.slice(start, end)}, ${call}]`)
}

function addImport(module: JsModule, request: string): string {
  const { text, ast } = module
  const { body } = ast.program
  const { quote: mark = "'", semicolons } = styleOf(text, ast)
  const isModule = body.some(({ type }) => /^(Import|Export)/.test(type))
  const line =
    (isModule
      ? `import ${LOCAL_NAME} from ${quote(request, mark)}`
      : `const ${LOCAL_NAME} = require(${quote(request, mark)})`) + (semicolons ? ';' : '')

  // The import goes after the last package import, which is where import-order rules want it.
  const loadsPackage = (statement: Node): boolean =>
    statement.type === 'ImportDeclaration'
      ? !statement.source.value.startsWith('.')
      : !isModule && /^(const|let|var)\b[^]*= *require\(['"][^.]/.test(module.sourceOf(statement))
  const previous = lastOf(body.filter(loadsPackage))
  const eol = eolOf(text)
  if (!previous) {
    const start = body[0] ? spanOf(body[0]).start : 0
    return splice(
      text,
      start,
      start,
      line + eol + (body[0]?.type === 'ImportDeclaration' ? '' : eol),
    )
  }
  const { end } = spanOf(previous)
  const rest = /^[ \t]*(\/\/.*)?(?=[\r\n])/.exec(text.slice(end))?.[0] ?? ''
  const goesOn = !/^[\r\n]/.test(text.slice(end + rest.length))
  return splice(text, end + rest.length, end + rest.length, eol + line + (goesOn ? eol : ''))
}

export function pluginAdvice({ packageName }: Host, config: string): string {
  return `Add to ${config}: import ${LOCAL_NAME} from '${packageName}/vite', and plugins: [${LOCAL_NAME}()]`
}
