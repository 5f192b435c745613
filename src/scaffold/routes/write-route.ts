import type { Node, ObjectExpression } from '@babel/types'
import { lastOf } from '../../base/records'
import { propertyValue } from '../../syntax/js/module'
import { keyOf, spanOf, stringOf } from '../../syntax/js/parse'
import { quote, type Quote } from '../../syntax/js/print'
import { majorityOf, styleOf } from '../../syntax/js/style'
import { indentOf } from '../../syntax/layout'
import { startsLine } from '../../syntax/lists'
import { titleOf } from '../name'
import { joinPaths, keysOf, metaOf, viewsOf, type ExistingRoute } from './existing'
import { joinInCaseOf, segmentsFor } from './naming'
import { findNeighbours, type RouteJob } from './placement'
import {
  lift,
  orderKeyOf,
  printLike,
  printList,
  property,
  shapeOfObject,
  unitOf,
  type Addition,
  type ObjectShape,
  type Property,
} from './print'
import type { RouteFile } from './value-tracer'
import { writeComponent } from './write-component'

/** Keys that belong to the one route that has them, so `--like` never copies them. */
const NEVER_COPIED = [
  'path',
  'name',
  'component',
  'components',
  'children',
  'alias',
  'redirect',
  'meta',
  'title',
]
const NEVER_COPIED_IN_META = ['title', 'activeMenu']

/** Writes the code of one new route, in the style of its neighbours. */
export class RouteWriter {
  /** The routes that the new one is modelled on, the main model first. */
  readonly neighbours: ExistingRoute[]
  /** One level of indentation. */
  readonly unit: string
  readonly mark: Quote
  readonly trailingCommas: boolean
  /** The full paths and the names that the new code takes. */
  readonly paths: string[] = []
  readonly names: string[] = []
  /** The code that `--like` has copied, and the nodes that it came from. */
  readonly copied: { code: string; source: RouteFile; node: Node }[] = []
  /** An import or a constant to add, and the statement that it follows. */
  statement: Addition | undefined

  constructor(private readonly job: RouteJob) {
    const { source, routes, conventions } = job
    this.neighbours = findNeighbours(job)
    const units = [...this.neighbours, ...routes]
      .filter(route => route.source === source)
      .map(unitOf)
    this.unit = units.find(Boolean) ?? indentOf(source.file.text) ?? '  '
    const style = styleOf(source.file.text, source.module.ast)
    this.mark = style.quote ?? conventions.quote
    this.trailingCommas = style.trailingCommas ?? conventions.trailingCommas
  }

  /** The full path of the page itself. Available after `write`. */
  get fullPath(): string {
    return lastOf(this.paths) as string
  }

  write(): string {
    const { parent, like } = this.job
    const ownPath = this.pathBelow(parent, like?.wrapper ?? like?.page)
    const fullPath = joinPaths(parent, ownPath)
    this.paths.push(fullPath)
    return like?.wrapper
      ? this.writeWrapper(like.wrapper, like.page, ownPath, fullPath)
      : this.writePage(ownPath)
  }

  private pathBelow(parent: ExistingRoute | undefined, model: ExistingRoute | undefined): string {
    const { name, path: given } = this.job.page
    if (given?.startsWith('/') || given === '*') return given
    const relative = given ?? segmentsFor(name, parent, this.examples('ownPath'))
    return !parent || model?.ownPath?.startsWith('/') ? joinPaths(parent, relative) : relative
  }

  private writePage(ownPath: string): string {
    const [model] = this.neighbours
    const { like, page } = this.job
    const component = writeComponent(this.job, this)
    this.statement = component.statement
    const properties: Property[] = [this.text('path', ownPath)]
    if (!model || this.neighbours.some(route => propertyValue(route.node, 'name')))
      properties.push(this.nameProperty([]))
    properties.push(
      this.viewsLike(like?.page, component.code) ?? property('component', component.code),
      ...this.titleAndMeta(like ? [like.page] : this.neighbours, page.title !== undefined),
    )
    if (like) properties.push(...this.copyFrom(like.page, like.page.node, NEVER_COPIED))
    const shape = model ? shapeOfObject(model.source, model.node) : this.plainShape()
    return printLike(model?.node, properties, shape)
  }

  /** If the model has named views, the page becomes the default view, and the others are copied. */
  private viewsLike(model: ExistingRoute | undefined, code: string): Property | undefined {
    const views = model && viewsOf(model.node)
    if (!model || !views) return undefined
    const properties: Property[] = [
      property('default', code),
      ...this.copyFrom(model, views, ['default'], 'components.'),
    ]
    return property('components', printLike(views, properties, shapeOfObject(model.source, views)))
  }

  private writeWrapper(
    wrapper: ExistingRoute,
    model: ExistingRoute,
    ownPath: string,
    fullPath: string,
  ): string {
    const { source, node, childList } = wrapper
    const below = model.path === wrapper.path ? '' : '/index'
    this.paths.push(fullPath + below)
    const child = this.writePage(model.ownPath?.startsWith('/') ? fullPath + below : below.slice(1))
    // Unlike a page, the new wrapper shows the same component as its model.
    const ownKeys = NEVER_COPIED.filter(key => !key.startsWith('component'))
    const properties: Property[] = [
      this.text('path', ownPath),
      ...this.titleAndMeta([wrapper], false),
      ...this.copyFrom(wrapper, node, ownKeys),
    ]

    const redirect = propertyValue(node, 'redirect')
    const destination = stringOf(redirect) ?? ''
    // Admin templates write 'noRedirect' for a section that is not a link.
    if (/^noredirect$/i.test(destination)) properties.push(this.text('redirect', destination))
    else if (redirect && below) properties.push(this.text('redirect', fullPath + below))
    if (wrapper.name !== undefined)
      properties.push(this.nameProperty(this.names.length > 0 ? ['Section'] : []))

    const isCuddled =
      childList?.type === 'ArrayExpression' &&
      !startsLine(source.file.text, childList.elements[0]?.start ?? 0)
    const children = isCuddled ? `[${child}]` : printList(child, this.trailingCommas)
    properties.push(property('children', children))
    return printLike(node, properties, shapeOfObject(source, node))
  }

  /**
   * Adds a title if most of the models have one, and under `--like` the rest of the model's `meta`.
   */
  private titleAndMeta(models: ExistingRoute[], isTitleGiven: boolean): Property[] {
    const title = this.text('title', this.job.page.title ?? titleOf(this.job.page.name))
    const mostHave = (key: string): boolean =>
      models.filter(route => keysOf(route).includes(key)).length * 2 >= Math.max(1, models.length)
    const properties: Property[] = mostHave('title') ? [title] : []
    const inMeta: Property[] =
      mostHave('meta.title') || (isTitleGiven && properties.length === 0) ? [title] : []

    const model = models.find(route => keysOf(route).includes('meta.title')) ?? models[0]
    const meta = model && metaOf(model)
    if (model && this.job.like) {
      if (meta) inMeta.push(...this.copyFrom(model, meta, NEVER_COPIED_IN_META, 'meta.'))
      else if (inMeta.length === 0) {
        // A `meta` that is not an object literal is copied whole.
        const others = keysOf(model).filter(key => key !== 'meta')
        return [...properties, ...this.copyFrom(model, model.node, others)]
      }
    }
    if (inMeta.length === 0) return properties
    const shape =
      model && meta ? shapeOfObject(model.source, meta) : { ...this.plainShape(), isInline: true }
    return [...properties, property('meta', printLike(meta, inMeta, shape))]
  }

  private copyFrom(
    { source }: ExistingRoute,
    object: ObjectExpression,
    but: string[],
    label = '',
  ): Property[] {
    return object.properties
      .filter(node => !but.includes(keyOf(node) ?? ''))
      .map(node => {
        const code = lift(source.module.sourceOf(node), source, spanOf(node).start, this.unit)
        this.copied.push({
          code: (node.type === 'SpreadElement' ? label.replace('.', ': ') : label) + code,
          source,
          node,
        })
        return [orderKeyOf(node), code]
      })
  }

  private nameProperty(more: string[]): Property {
    const { folders, pascal } = this.job.page.name
    const name = joinInCaseOf(this.examples('name'), [...folders, pascal, ...more])
    this.names.push(name)
    return this.text('name', name)
  }

  /** Examples of a key's casing: from the neighbours if they show one, or else from all routes. */
  private examples(key: 'ownPath' | 'name'): string[] {
    const isTelling = this.neighbours.some(route => /\p{Lu}|[-_]/u.test(route[key] ?? ''))
    return (isTelling ? this.neighbours : this.job.routes).flatMap(route => route[key] ?? [])
  }

  private text(key: string, value: string): Property {
    return property(key, quote(value, this.mark))
  }

  private plainShape(): ObjectShape {
    const { source, routes } = this.job
    const siblings = routes.filter(route => route.source === source)
    const isInline =
      majorityOf(siblings.map(({ node }) => shapeOfObject(source, node).isInline)) ?? false
    return { isInline, padding: ' ', trailingComma: this.trailingCommas }
  }
}
