import { printObject, quote } from '../../edit/js-print'
import type { Quote } from '../../edit/js-print'

export interface Route {
  path: string
  name: string
  chunkName: string
  request: string
}

export interface RouteStyle {
  quote: Quote
  trailingComma: boolean
  isInline: boolean
  /**
   * With Prettier: how many columns are left of the line for the route, and how many one level of
   * indentation takes.
   */
  width?: { columns: number; indent: number }
}

/** A lazy route, with `\n` line ends and two-space indents. */
export function printRoute({ path, name, chunkName, request }: Route, style: RouteStyle): string {
  const { columns = Infinity, indent = 0 } = style.width ?? {}
  const argument = `/* webpackChunkName: "${chunkName}" */ ${quote(request, style.quote)}`
  const fixed = [`path: ${quote(path, style.quote)}`, `name: ${quote(name, style.quote)}`]
  const oneLine = `component: () => import(${argument})`
  const inline = printObject([...fixed, oneLine], style)
  if (style.isInline && inline.length < columns) return inline

  // The line breaks that Prettier would make, so that the route passes its lint rule.
  const fits = (text: string, level: number): boolean =>
    level * indent + text.length + (style.trailingComma ? 1 : 0) <= columns
  let component = oneLine
  if (!fits(oneLine, 1)) {
    const call = fits(`import(${argument})`, 2)
      ? `import(${argument})`
      : `import(\n    ${argument}\n  )`
    component = `component: () =>\n  ${call}`
  }
  return printObject([...fixed, component], { ...style, isInline: false })
}
