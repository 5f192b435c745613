/** Stands for all that a module exports. */
export const ALL_NAMES = '*'

/** One name that an import or a re-export takes from its file, and what becomes of it. */
export interface ImportBinding {
  /** An export, `default`, or `ALL_NAMES` for a namespace and for `export *`. */
  name: string
  local?: string
  /** By `import type`, which loads nothing. */
  isType?: boolean
  /** Code or a template refers to it, other than to export or register it. */
  isUsed?: boolean
  /** Only types refer to it, so TypeScript may drop its import. */
  isOnlyInTypes?: boolean
  /** For a namespace that goes nowhere as a whole: the members that are read. */
  members?: string[]
  /** `ALL_NAMES` for `export *`. */
  exportedAs?: string[]
  registrations?: Registered[]
}

export interface Registered {
  /** Missing where it is the component's own `name`. */
  tag?: string
  /** Else it is for the template of this file, and of those that extend it. */
  isGlobal: boolean
}

/** What a module offers and renders, apart from its imports. */
export interface ModuleFacts {
  /** The exports that it declares itself. */
  declared: string[]
  /** How the names start that it may render components by. An empty one stands for any name. */
  computedTagPrefixes: string[]
  /** The `name` of each component that it defines. */
  ownNames: string[]
}
