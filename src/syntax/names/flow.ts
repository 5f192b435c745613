import type { Comment, ExportNamedDeclaration, File, Node } from '@babel/types'
import { camelize } from '@vue/shared'
import type { FoundRequest } from '../find/request'
import { asComponentName } from '../find/tags'
import { namesBoundBy } from '../js/bound-names'
import { propertyValue } from '../js/module'
import { dottedNameOf, keyOf, spanOf, stringOf } from '../js/parse'
import { isReference } from '../js/references'
import { ANY_TAG, computedTagsAt, hasUnknownTemplate, type ComputedTag } from './computed-tags'
import { ALL_NAMES, type ImportBinding, type ModuleFacts } from './import-binding'
import { WORD, type TemplateNames } from './in-template'
import {
  globalRegistrationsAt,
  lazyImportsIn,
  localRegistrationsIn,
  optionsAt,
  type Registration,
} from './registrations'

/** JSX compiles to uses of these names. */
const FOR_JSX = ['h', 'createElement', 'React', 'Fragment']

const IN_TYPE = /^TS(TypeReference|QualifiedName|TypeQuery|ExpressionWithTypeArguments)$/

/**
 * The node types that may render, register or define a component. Skipping the others saves time.
 */
const COMPONENT_NODES = new Set([
  ...['Call', 'New', 'Member', 'OptionalMember', 'Assignment'].map(kind => `${kind}Expression`),
  ...['ExpressionStatement', 'ExportDefaultDeclaration', 'ObjectProperty', 'VariableDeclarator'],
  ...['ObjectMethod', 'ImportSpecifier', 'JSXOpeningElement', 'JSXFragment'],
])

/**
 * Tracks how one file uses its imported names, across all of its script blocks. Scopes are ignored,
 * so a local variable of the same name counts as a use.
 */
export class NameFlow {
  private readonly facts: ModuleFacts = { declared: [], computedTagPrefixes: [], ownNames: [] }
  private readonly imported = new Map<string, ImportBinding>()
  /** The bindings that are a constant with an `import()`. */
  private readonly lazy = new Set<ImportBinding>()
  private readonly all: ImportBinding[] = []
  private readonly used = new Set<string>()
  /** The used names that occur outside a type. */
  private readonly values = new Set<string>()
  private readonly computedTags: ComputedTag[] = []
  /** Identifiers that only export or register a name, and so are not a use of it. */
  private readonly passive = new Set<Node>()
  /** The bindings of the current block, by the start of their request's string. */
  private bindings = new Map<number, ImportBinding[]>()
  private text = ''

  constructor(private readonly isSfc = false) {}

  startBlock({ program, comments }: File, text: string): void {
    this.text = text
    this.bindings = new Map()
    for (const statement of program.body) this.noteImport(statement)
    for (const statement of program.body) this.noteExport(statement)
    for (const comment of comments ?? []) this.noteComment(comment)
  }

  note(node: Node, parent: Node | undefined): void {
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
      if (parent) this.noteName(node, node.name, parent)
      return
    }
    if (!COMPONENT_NODES.has(node.type)) return
    if (node.type === 'JSXOpeningElement' || node.type === 'JSXFragment') this.use(FOR_JSX)
    for (const computedTag of computedTagsAt(node, parent)) this.computedTags.push(computedTag)
    for (const found of globalRegistrationsAt(node, parent)) this.noteRegistration(found)
    const options = optionsAt(node, this.isSfc)
    if (!options) return
    const ownName = stringOf(propertyValue(options, 'name'))
    if (ownName) this.facts.ownNames.push(ownName)
    if (hasUnknownTemplate(node, options, this.text)) this.computedTags.push(ANY_TAG)
    for (const found of localRegistrationsIn(options)) this.noteRegistration(found)
  }

  endBlock(requests: FoundRequest[]): void {
    for (const request of requests) request.bindings = this.bindings.get(request.start - 1)
  }

  /**
   * `seesImports`: the template can use the script's imports directly, as with `<script setup>`.
   */
  noteTemplate({ tags, code, computedTags }: TemplateNames, seesImports: boolean): void {
    for (const binding of this.all)
      if (binding.registrations?.some(({ tag }) => tag && tags.has(asComponentName(tag))))
        binding.isUsed = true
    if (!seesImports) {
      this.computedTags.push(...computedTags.map(one => (typeof one === 'string' ? one : ANY_TAG)))
      return
    }
    this.computedTags.push(...computedTags)
    for (const tag of tags) {
      const [name = ''] = tag.split('.')
      this.use([name, camelize(name.charAt(0).toLowerCase() + name.slice(1))])
    }
    this.use(code.join(' ').match(WORD) ?? [])
  }

  /** Marks every import as used, for a template that we do not parse. */
  noteUnknownUses(): void {
    this.use([...this.imported.keys()])
    this.computedTags.push(ANY_TAG)
  }

  finish(): ModuleFacts {
    for (const [local, binding] of this.imported) {
      binding.isOnlyInTypes =
        !this.values.has(local) && !binding.exportedAs && !binding.registrations
      if (!this.used.has(local) && !this.used.has('eval')) continue
      Object.assign(binding, { isUsed: true, members: undefined })
      // Code that calls the loader gets the whole module.
      if (this.lazy.has(binding)) binding.name = ALL_NAMES
    }
    const computedTagPrefixes = this.computedTags.flatMap(computedTag => {
      if (typeof computedTag === 'string') return computedTag
      const isComponent =
        this.imported.has(computedTag.variable) && /^[A-Z].*[a-z]/.test(computedTag.variable)
      return isComponent ? [] : ANY_TAG
    })
    return { ...this.facts, computedTagPrefixes: [...new Set(computedTagPrefixes)] }
  }

  private use(names: string[]): void {
    for (const name of names) {
      this.used.add(name)
      this.values.add(name)
    }
  }

  private bind(source: Node, bindings: ImportBinding[]): void {
    this.bindings.set(spanOf(source).start, bindings)
    for (const binding of bindings) {
      this.all.push(binding)
      if (binding.local) this.imported.set(binding.local, binding)
    }
  }

  private noteImport(node: Node): void {
    for (const { local, source } of lazyImportsIn(node)) {
      const binding = { name: 'default', local: local.name }
      this.bind(source, [binding])
      this.lazy.add(binding)
      this.passive.add(local)
    }
    if (node.type !== 'ImportDeclaration') return
    const bindings = node.specifiers.map(one => ({
      name: importedNameOf(one),
      local: one.local.name,
      isType: [node, one].some(isOfTypes),
    }))
    this.bind(node.source, bindings)
  }

  private noteExport(node: Node): void {
    if (node.type === 'ExportAllDeclaration') {
      this.bind(node.source, [{ name: ALL_NAMES, exportedAs: [ALL_NAMES] }])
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
    this.bind(
      source,
      specifiers.map(one => ({
        name: importedNameOf(one),
        exportedAs: [nameOf(one.exported)],
        isOnlyInTypes: 'exportKind' in one && one.exportKind === 'type',
      })),
    )
  }

  private exportLocal(value: Node, name: string): void {
    const binding = value.type === 'Identifier' && this.imported.get(value.name)
    if (!binding || this.lazy.has(binding)) return void this.facts.declared.push(name)
    binding.exportedAs = [...(binding.exportedAs ?? []), name]
    this.passive.add(value)
  }

  private noteRegistration({ name, component, tag, isGlobal }: Registration): void {
    if (component.type !== 'Identifier') this.bind(component, [{ name: 'default' }])
    const binding =
      component.type === 'Identifier'
        ? this.imported.get(component.name)
        : this.bindings.get(spanOf(component).start)?.[0]
    // The `name` of a lazy loader function is not the name of its component.
    if (!binding || (!tag && this.lazy.has(binding))) return
    binding.registrations = [...(binding.registrations ?? []), { tag, isGlobal }]
    this.passive.add(component)
    // In `Ring.name`, `Ring` only supplies the tag.
    if (name.type === 'MemberExpression') this.passive.add(name.object)
  }

  private noteName(node: Node, name: string, parent: Node): void {
    if (this.passive.has(node) || !isReference(node, parent)) return
    if (!IN_TYPE.test(parent.type)) this.values.add(name)
    const binding = this.imported.get(name)
    const member = binding?.name === ALL_NAMES ? memberReadBy(parent, node) : undefined
    if (binding && member) {
      binding.isUsed = true
      binding.members ??= []
      if (!binding.members.includes(member)) binding.members.push(member)
    } else {
      // In JSX a tag may be in kebab-case.
      this.used.add(name.includes('-') ? asComponentName(name) : name)
    }
  }

  /** A type in JSDoc, or a pragma, also uses a name. */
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

function importedNameOf(specifier: Node): string {
  if (specifier.type === 'ImportSpecifier') return nameOf(specifier.imported)
  if (specifier.type === 'ExportSpecifier') return nameOf(specifier.local)
  return specifier.type.includes('Namespace') ? ALL_NAMES : 'default'
}

function memberReadBy(parent: Node, node: Node): string | undefined {
  if (parent.type === 'TSQualifiedName') return parent.left === node ? parent.right.name : undefined
  return 'object' in parent && parent.object === node ? keyOf(parent) : undefined
}
