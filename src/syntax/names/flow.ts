import type { Comment, ExportNamedDeclaration, File, Node } from '@babel/types'
import { camelize } from '@vue/shared'
import type { FoundRequest } from '../find/request'
import { asComponentName } from '../find/tags'
import { namesBoundBy } from '../js/bound-names'
import { propertyValue } from '../js/module'
import { dottedNameOf, keyOf, spanOf, stringOf } from '../js/parse'
import { isReference } from '../js/references'
import { WORD } from './in-template'
import type { TemplateNames } from './in-template'
import { ANY_TAG, hasUnknownTemplate, openingsAt } from './open-tags'
import type { Opening } from './open-tags'
import {
  globalRegistrationsAt,
  lazyImportsIn,
  localRegistrationsIn,
  optionsAt,
} from './registrations'
import type { Registration } from './registrations'
import { ALL_NAMES } from './taken'
import type { ModuleFacts, Taken } from './taken'

/** JSX is compiled to calls of these. */
const FOR_JSX = ['h', 'createElement', 'React', 'Fragment']

const IN_TYPE = /^TS(TypeReference|QualifiedName|TypeQuery|ExpressionWithTypeArguments)$/

/** Those that may render, register or define a component. To pass over the others saves time. */
const TELLING_NODES = new Set([
  ...['Call', 'New', 'Member', 'OptionalMember', 'Assignment'].map(kind => `${kind}Expression`),
  ...['ExpressionStatement', 'ExportDefaultDeclaration', 'ObjectProperty', 'VariableDeclarator'],
  ...['ObjectMethod', 'ImportSpecifier', 'JSXOpeningElement', 'JSXFragment'],
])

/**
 * Follows the imported names through one file, whose script blocks share it. Scopes are not told
 * apart, so a variable of the same name counts as a use.
 */
export class NameFlow {
  private readonly facts: ModuleFacts = { declared: [], openTags: [], ownNames: [] }
  private readonly imported = new Map<string, Taken>()
  /** Those of them that are a constant with an `import()`. */
  private readonly lazy = new Set<Taken>()
  private readonly all: Taken[] = []
  private readonly used = new Set<string>()
  /** Those of them that stand outside a type. */
  private readonly values = new Set<string>()
  private readonly openings: Opening[] = []
  /** What only exports or registers a name, and so is no use of it. */
  private readonly passive = new Set<Node>()
  /** Of the block in hand, by the start of the request's string. */
  private takes = new Map<number, Taken[]>()
  private text = ''

  constructor(private readonly isSfc = false) {}

  startBlock({ program, comments }: File, text: string): void {
    this.text = text
    this.takes = new Map()
    for (const statement of program.body) this.noteImport(statement)
    for (const statement of program.body) this.noteExport(statement)
    for (const comment of comments ?? []) this.noteComment(comment)
  }

  note(node: Node, parent: Node | undefined): void {
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
      if (parent) this.noteName(node, node.name, parent)
      return
    }
    if (!TELLING_NODES.has(node.type)) return
    if (node.type === 'JSXOpeningElement' || node.type === 'JSXFragment') this.use(FOR_JSX)
    for (const opening of openingsAt(node, parent)) this.openings.push(opening)
    for (const found of globalRegistrationsAt(node, parent)) this.noteRegistration(found)
    const options = optionsAt(node, this.isSfc)
    if (!options) return
    const ownName = stringOf(propertyValue(options, 'name'))
    if (ownName) this.facts.ownNames.push(ownName)
    if (hasUnknownTemplate(node, options, this.text)) this.openings.push(ANY_TAG)
    for (const found of localRegistrationsIn(options)) this.noteRegistration(found)
  }

  endBlock(requests: FoundRequest[]): void {
    for (const request of requests) request.takes = this.takes.get(request.start - 1)
  }

  /** `seesImports`: as with `<script setup>`. */
  noteTemplate({ tags, code, openings }: TemplateNames, seesImports: boolean): void {
    for (const taken of this.all)
      if (taken.registrations?.some(({ tag }) => tag && tags.has(asComponentName(tag))))
        taken.isUsed = true
    if (!seesImports) {
      this.openings.push(...openings.map(one => (typeof one === 'string' ? one : ANY_TAG)))
      return
    }
    this.openings.push(...openings)
    for (const tag of tags) {
      const [name = ''] = tag.split('.')
      this.use([name, camelize(name.charAt(0).toLowerCase() + name.slice(1))])
    }
    this.use(code.join(' ').match(WORD) ?? [])
  }

  /** For a template that we do not read. */
  noteUnknownUses(): void {
    this.use([...this.imported.keys()])
    this.openings.push(ANY_TAG)
  }

  finish(): ModuleFacts {
    for (const [local, taken] of this.imported) {
      taken.isOnlyInTypes = !this.values.has(local) && !taken.exportedAs && !taken.registrations
      if (!this.used.has(local) && !this.used.has('eval')) continue
      Object.assign(taken, { isUsed: true, members: undefined })
      // Code that calls the loader gets the whole module.
      if (this.lazy.has(taken)) taken.name = ALL_NAMES
    }
    const openTags = this.openings.flatMap(opening => {
      if (typeof opening === 'string') return opening
      const isComponent =
        this.imported.has(opening.variable) && /^[A-Z].*[a-z]/.test(opening.variable)
      return isComponent ? [] : ANY_TAG
    })
    return { ...this.facts, openTags: [...new Set(openTags)] }
  }

  private use(names: string[]): void {
    for (const name of names) {
      this.used.add(name)
      this.values.add(name)
    }
  }

  private take(source: Node, takes: Taken[]): void {
    this.takes.set(spanOf(source).start, takes)
    for (const taken of takes) {
      this.all.push(taken)
      if (taken.local) this.imported.set(taken.local, taken)
    }
  }

  private noteImport(node: Node): void {
    for (const { local, source } of lazyImportsIn(node)) {
      const taken = { name: 'default', local: local.name }
      this.take(source, [taken])
      this.lazy.add(taken)
      this.passive.add(local)
    }
    if (node.type !== 'ImportDeclaration') return
    const takes = node.specifiers.map(one => ({
      name: nameTakenBy(one),
      local: one.local.name,
      isType: [node, one].some(isOfTypes),
    }))
    this.take(node.source, takes)
  }

  private noteExport(node: Node): void {
    if (node.type === 'ExportAllDeclaration') {
      this.take(node.source, [{ name: ALL_NAMES, exportedAs: [ALL_NAMES] }])
    } else if (node.type === 'ExportDefaultDeclaration') {
      this.exportLocal(node.declaration, 'default')
    } else if (node.type === 'ExportNamedDeclaration') {
      this.noteNamedExports(node)
    }
  }

  private noteNamedExports({ source, specifiers, declaration }: ExportNamedDeclaration): void {
    if (declaration?.type === 'VariableDeclaration')
      this.facts.declared.push(...declaration.declarations.flatMap(namesBoundBy))
    else if (declaration && 'id' in declaration)
      this.facts.declared.push(...namesBoundBy(declaration.id))

    if (!source) {
      for (const one of specifiers)
        if ('local' in one) this.exportLocal(one.local, nameOf(one.exported))
      return
    }
    for (const one of specifiers) this.passive.add('local' in one ? one.local : one.exported)
    this.take(
      source,
      specifiers.map(one => ({
        name: nameTakenBy(one),
        exportedAs: [nameOf(one.exported)],
        isOnlyInTypes: 'exportKind' in one && one.exportKind === 'type',
      })),
    )
  }

  private exportLocal(value: Node, name: string): void {
    const taken = value.type === 'Identifier' && this.imported.get(value.name)
    if (!taken || this.lazy.has(taken)) return void this.facts.declared.push(name)
    taken.exportedAs = [...(taken.exportedAs ?? []), name]
    this.passive.add(value)
  }

  private noteRegistration({ name, component, tag, isGlobal }: Registration): void {
    if (component.type !== 'Identifier') this.take(component, [{ name: 'default' }])
    const taken =
      component.type === 'Identifier'
        ? this.imported.get(component.name)
        : this.takes.get(spanOf(component).start)?.[0]
    // A loader's `name` is not that of its component.
    if (!taken || (!tag && this.lazy.has(taken))) return
    taken.registrations = [...(taken.registrations ?? []), { tag, isGlobal }]
    this.passive.add(component)
    // As in `Ring.name`.
    if (name.type === 'MemberExpression') this.passive.add(name.object)
  }

  private noteName(node: Node, name: string, parent: Node): void {
    if (this.passive.has(node) || !isReference(node, parent)) return
    if (!IN_TYPE.test(parent.type)) this.values.add(name)
    const taken = this.imported.get(name)
    const member = taken?.name === ALL_NAMES ? memberReadBy(parent, node) : undefined
    if (taken && member) {
      taken.isUsed = true
      taken.members ??= []
      if (!taken.members.includes(member)) taken.members.push(member)
    } else {
      // In JSX a tag may be in kebab-case.
      this.used.add(name.includes('-') ? asComponentName(name) : name)
    }
  }

  /** A type in JSDoc, or a pragma. */
  private noteComment({ type, value }: Comment): void {
    if (type !== 'CommentBlock') return
    for (const part of value.match(/@\w+\s*\{[^@]*\}|@jsx\w*\s+\S+/g) ?? [])
      this.use(part.match(WORD) ?? [])
  }
}

export function nameOf(node: Node): string {
  return dottedNameOf(node) ?? stringOf(node) ?? ''
}

function isOfTypes(node: Node): boolean {
  return 'importKind' in node && node.importKind === 'type'
}

function nameTakenBy(specifier: Node): string {
  if (specifier.type === 'ImportSpecifier') return nameOf(specifier.imported)
  if (specifier.type === 'ExportSpecifier') return nameOf(specifier.local)
  return specifier.type.includes('Namespace') ? ALL_NAMES : 'default'
}

function memberReadBy(parent: Node, node: Node): string | undefined {
  if (parent.type === 'TSQualifiedName') return parent.left === node ? parent.right.name : undefined
  return 'object' in parent && parent.object === node ? keyOf(parent) : undefined
}
