import { camelize } from '@vue/shared'
import type { Edit } from '../../project/revision'
import { COMPONENT_TAG, NODE_TYPES, type TemplateNode } from '../../syntax/sfc'
import { NameKept, newTag, tagResolvesTo, type Rename } from './names'
import { renameUse, Scopes } from './scopes'

type Element = Extract<TemplateNode, { tag: string }>
type Directive = Extract<Element['props'][number], { exp: unknown }>
/** A piece of code, and its offset in the file. */
type Code = { source: string; start: number }

const LOOP = /^([^]*?)\s+(?:in|of)\s+/

/** The tags and the expressions of a component's template, in HTML. */
export class Template {
  private readonly elements: Element[] = []

  constructor(private readonly nodes: TemplateNode[]) {
    const collect = (node: TemplateNode): void => {
      if (!('tag' in node)) return
      this.elements.push(node)
      node.children.forEach(collect)
    }
    nodes.forEach(collect)
  }

  /** Whether the template picks some component by a name that is only known at run time. */
  get hasDynamicTags(): boolean {
    return this.elements.some(({ props }) =>
      props.some(prop => prop.name === 'is' || ('arg' in prop && prop.arg?.loc.source === 'is')),
    )
  }

  /** Whether a static `is` names the component, as in `<tr is="vue:user-row">`. */
  hasFixedIsFor(name: string): boolean {
    const values = this.elements.flatMap(({ props }) =>
      props.flatMap(prop =>
        prop.name === 'is' && 'value' in prop ? (prop.value?.content ?? []) : [],
      ),
    )
    return values.some(value => tagResolvesTo(value.replace(/^vue:/, ''), name))
  }

  hasTagFor(name: string): boolean {
    return this.elementsFor(name).length > 0
  }

  renameTags(name: string, rename: Rename): Edit[] {
    return this.elementsFor(name).flatMap(({ tag, loc, isSelfClosing }) => {
      const old = headOf(tag)
      const closing = isSelfClosing ? undefined : /<\/[^\s<>]+\s*>$/.exec(loc.source)
      const starts = [1, ...(closing ? [closing.index + 2] : [])].map(
        offset => loc.start.offset + offset,
      )
      return starts.map(start => ({ start, end: start + old.length, text: newTag(rename, old) }))
    })
  }

  /** Under `<script setup>`, an expression may use a variable of the script. */
  renameVariable(old: string, name: string): Edit[] {
    const visit = (node: TemplateNode): Edit[] => {
      if (node.type === NODE_TYPES.interpolation && 'content' in node)
        return renameIn(codeOf(node.content as TemplateNode), old, name)
      if (!('tag' in node)) return []
      const directives = node.props.flatMap(prop => ('exp' in prop ? prop : []))
      const hides = (kind: string): boolean =>
        directives.some(one => one.name === kind && declares(one, old, name))
      const inProps = directives
        .filter(one => !hides('for') || one.name === 'for' || one.name === 'if')
        .flatMap(one => expressionOf(one, old).flatMap(code => renameIn(code, old, name)))
      return hides('for') || hides('slot') ? inProps : [...inProps, ...node.children.flatMap(visit)]
    }
    return this.nodes.flatMap(visit)
  }

  private elementsFor(name: string): Element[] {
    return this.elements.filter(
      ({ tag, tagType }) => tagType === COMPONENT_TAG && tagResolvesTo(headOf(tag), name),
    )
  }
}

/** Gives `Form` for `<Form.Item>`. */
function headOf(tag: string): string {
  return tag.replace(/\..*/, '')
}

function codeOf({ loc }: Pick<TemplateNode, 'loc'>): Code {
  return { source: loc.source, start: loc.start.offset }
}

/** A directive's expression, without the names that a loop or a slot declares. */
function expressionOf({ name, exp, arg }: Directive, variable: string): Code[] {
  const argument = arg?.loc.source ?? ''
  const isShorthand = name === 'bind' && !exp && camelize(argument) === variable
  if (isShorthand || (argument.startsWith('[') && argument.includes(variable)))
    throw new NameKept("an attribute's name uses it")
  if (!exp || name === 'slot') return []
  const { source, start } = codeOf(exp)
  const skipped = name === 'for' ? (LOOP.exec(source)?.[0].length ?? 0) : 0
  return [{ source: source.slice(skipped), start: start + skipped }]
}

function declares({ name, exp }: Directive, old: string, next: string): boolean {
  const source = exp?.loc.source ?? ''
  const pattern =
    name === 'for' ? (LOOP.exec(source)?.[1] ?? '').replace(/^\s*\(|\)\s*$/g, '') : source
  if (!pattern.includes(old) && !pattern.includes(next)) return false
  const scopes = new Scopes(`(${pattern}) => {}`, 'ts')
  if (scopes.has(next)) throw new NameKept(`${next} is already in use there`)
  if (scopes.usesOf(old).length > 0) throw new NameKept('a slot or a loop has it as a default')
  return scopes.has(old)
}

function renameIn({ source, start }: Code, old: string, name: string): Edit[] {
  if (!source.includes(old) && !source.includes(name)) return []
  // An object needs parentheses to parse, but the statements of an event handler must have none.
  const opening = /^\s*\{/.test(source) ? '(' : ''
  const scopes = new Scopes(opening ? `(${source})` : source, 'ts')
  if (scopes.has(name)) throw new NameKept(`${name} is already in use there`)
  const shift = start - opening.length
  return scopes.usesOf(old).map(use => {
    const edit = renameUse(use, name)
    return { ...edit, start: edit.start + shift, end: edit.end + shift }
  })
}
