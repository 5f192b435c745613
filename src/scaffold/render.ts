import path from 'node:path'
import ejs from 'ejs'
import { AutoAliasError, messageOf } from '../base/errors'
import { isFile, isFolder, relativePath } from '../base/paths'
import { lastOf } from '../base/records'
import { readTextFile } from '../base/text-file'
import { quote } from '../syntax/js/print'
import { reindent, withEol } from '../syntax/layout'
import type { Conventions } from './conventions'

/** The bundle lies in dist/, beside templates/. */
const BUILT_IN = path.join(__dirname, '..', 'templates')

export class Renderer {
  private readonly teamDir: string | undefined

  constructor(
    private readonly projectDir: string,
    private readonly conventions: Conventions,
    templates?: string,
  ) {
    this.teamDir = templates === undefined ? undefined : path.resolve(projectDir, templates)
    if (this.teamDir && !isFolder(this.teamDir)) {
      throw new AutoAliasError(
        `The "scaffold.templates" option is '${templates}', but ${this.teamDir} is not a folder. Create it, or correct the option.`,
      )
    }
  }

  /**
   * Renders the first of the names that the team has a template for, or else the last, which is
   * built in.
   */
  render(names: string[], variables: object): string {
    const { text, isBuiltIn } = this.renderRaw(names, variables)
    return withEol(isBuiltIn ? reindent(text, this.conventions.indent) : text, this.conventions.eol)
  }

  /**
   * Renders with the template's own indentation and line ends, for text that goes into another
   * template.
   */
  renderRaw(names: string[], variables: object): { text: string; isBuiltIn: boolean } {
    const { teamDir, conventions } = this
    const teamFile = teamDir && names.map(name => path.join(teamDir, name)).find(isFile)
    const file = teamFile ?? path.join(BUILT_IN, lastOf(names) as string)
    const habits = {
      vue: conventions.vue,
      indent: conventions.indent,
      quote: (text: string) => quote(text, conventions.quote),
      semi: conventions.semicolons ? ';' : '',
      comma: conventions.trailingCommas ? ',' : '',
      parameterSpace: conventions.spaceBeforeParameters ? ' ' : '',
    }
    try {
      // The output is code, not HTML, so `<%=` escapes nothing.
      const text = ejs.render(
        withEol(readTextFile(file).text, '\n'),
        { ...habits, ...variables },
        { filename: file, escape: value => String(value ?? '') },
      )
      return { text, isBuiltIn: !teamFile }
    } catch (error) {
      const lines = messageOf(error).trim().split('\n')
      const line = /:(\d+)$/.exec(lines[0] ?? '')?.[1]
      throw new AutoAliasError(
        `The template ${relativePath(this.projectDir, file)} fails${line ? ` at line ${line}` : ''}: ${line ? lastOf(lines) : lines[0]}`,
      )
    }
  }
}
