import path from 'node:path'
import type { Program } from '@babel/types'
import { UnsafeEdit } from '../base/errors'
import { isRelativeRequest } from '../base/paths'
import { readTextFile } from '../base/text-file'
import type { ComponentType, Style } from '../options/options'
import { parseScript } from '../syntax/js/parse'
import { styleOf, type JsStyle } from '../syntax/js/style'
import { eolOf, indentOf } from '../syntax/layout'
import { parseSfc } from '../syntax/sfc'

/** `define` is an options object inside `defineComponent` or `Vue.extend`. */
type ScriptApi = 'setup' | 'define' | 'options'

/**
 * What one file shows of the project's style. Each field is missing if the file says nothing about
 * it.
 */
export interface Sample extends JsStyle {
  type?: ComponentType
  style?: Style
  /** Whether the file uses `<style module>`. */
  usesStyleModules?: boolean
  /** The package that a class component takes its decorator from. False for any other component. */
  classLibrary?: string | false
  api?: ScriptApi
  typescript?: boolean
  scriptFirst?: boolean
  /** Whether the content of `<script>` is indented by one level. */
  indentsBlocks?: boolean
  indent?: string
  eol?: string
}

const STYLE_BY_LANGUAGE: Record<string, Style | undefined> = {
  css: 'css',
  scss: 'scss',
  sass: 'sass',
  less: 'less',
  styl: 'stylus',
  stylus: 'stylus',
}

export function sampleFile(file: string): Sample {
  try {
    const { text } = readTextFile(file)
    const extension = path.extname(file).slice(1)
    const general = { indent: indentOf(text), eol: text.includes('\n') ? eolOf(text) : undefined }
    return {
      ...general,
      ...(extension === 'vue' ? sampleSfc(text) : sampleScript(text, extension)),
    }
  } catch (error) {
    if (error instanceof UnsafeEdit) return {}
    throw error
  }
}

function sampleScript(text: string, extension: string): Sample {
  const ast = parseScript(text, extension)
  if (extension !== 'jsx' && extension !== 'tsx') return styleOf(text, ast)
  const styles = ast.program.body.map(node =>
    node.type === 'ImportDeclaration'
      ? STYLE_BY_LANGUAGE[path.extname(node.source.value).slice(1)]
      : undefined,
  )
  return { ...styleOf(text, ast), type: extension, style: styles.find(Boolean) }
}

function sampleSfc(text: string): Sample {
  const { template, script, scriptSetup, styles } = parseSfc(text)
  const [style] = styles
  const sample: Sample = {
    type: 'sfc',
    style: style ? STYLE_BY_LANGUAGE[style.lang ?? 'css'] : 'none',
    usesStyleModules: style && Boolean(style.module),
  }
  const block = scriptSetup ?? script
  if (!block) return sample
  const ast = parseScript(block.content, block.lang ?? 'js')

  return {
    ...sample,
    ...styleOf(block.content, ast),
    classLibrary: classLibraryOf(ast.program),
    api: scriptSetup ? 'setup' : apiOf(ast.program),
    typescript: block.lang?.startsWith('ts') ?? false,
    scriptFirst: template ? block.loc.start.offset < template.loc.start.offset : undefined,
    indentsBlocks: /^\r?\n[ \t]+\S/.test(block.content),
  }
}

function apiOf({ body }: Program): ScriptApi {
  const exported = body.find(node => node.type === 'ExportDefaultDeclaration')?.declaration
  return exported?.type === 'CallExpression' ? 'define' : 'options'
}

function classLibraryOf({ body }: Program): string | false {
  const declarations = body.map(node => ('declaration' in node && node.declaration) || node)
  if (!declarations.some(node => node.type === 'ClassDeclaration' && node.decorators?.length))
    return false
  const imports = body.filter(node => node.type === 'ImportDeclaration')
  const decorator = imports.find(({ specifiers }) =>
    specifiers.some(({ local }) => /^(Component|Options)$/.test(local.name)),
  )
  return decorator && !isRelativeRequest(decorator.source.value) ? decorator.source.value : false
}
