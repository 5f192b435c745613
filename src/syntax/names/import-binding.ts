/** Stands for all that a module exports. */
export const ALL_NAMES = '*'

/** One name that an import or a re-export binds, and how the file uses it. */
export interface ImportBinding {
  /** An export, `default`, or `ALL_NAMES` for a namespace and for `export *`. */
  name: string
  local?: string
  /** Whether it is imported by `import type`, which loads nothing. */
  isType?: boolean
  /** Whether code or a template refers to the binding, other than to export or register it. */
  isUsed?: boolean
  /** Whether only types refer to the binding, so that TypeScript may drop its import. */
  isOnlyInTypes?: boolean
  /** The members that are read, for a namespace that is never used as a whole. */
  members?: string[]
  /** The names under which the file re-exports the binding; `ALL_NAMES` for `export *`. */
  exportedAs?: string[]
  registrations?: Registered[]
}

export interface Registered {
  /** Missing if the tag is the component's own `name`. */
  tag?: string
  /**
   * A local registration holds only for this file's template, and for the components that extend
   * it.
   */
  isGlobal: boolean
}

/** What a module exports and renders, apart from its imports. */
export interface ModuleFacts {
  /** The exports that the module declares itself. */
  declared: string[]
  /**
   * The prefixes of the computed names that the module may render. An empty prefix stands for any
   * name.
   */
  computedTagPrefixes: string[]
  /** The `name` of each component that the module defines. */
  ownNames: string[]
}
