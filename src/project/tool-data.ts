import path from 'node:path'

/** The part of a `Tool` that is plain data: the names of its packages and of its files. */
export interface ToolData {
  /**
   * The packages that enable the tool, if package.json declares one of them. A tool that has no
   * enablers is on for every app. While a tool is off, its `readers`, `ask`, `format` and
   * `guessImplicitImports` are not called. Its other members still count.
   */
  enablers?: (string | RegExp)[]
  /** The name of the tool's config folder, which enables the tool as a package does. */
  configFolder?: RegExp
  /** The names of the tool's script and JSON configs. A move updates the paths in them. */
  config?: RegExp
  /** The tool's top-level keys in package.json. A move updates the paths under them. */
  manifestKeys?: string[]
  /** The name of the tool's ignore file, in the syntax of .gitignore. A move updates its paths. */
  ignoreFile?: string
  /** The names of files that only list what to check. Being listed there keeps no file in use. */
  filterLists?: RegExp
  /** The names of configs that may define aliases of their own, which we do not follow. */
  aliasConfigs?: RegExp
  /** The tool's program, if it is a linter whose plain arguments are the files to check. */
  lintProgram?: string
  /**
   * A folder that the tool writes, such as `site` or `.tool/site`. Outside the root it is skipped
   * at any depth.
   */
  output?: string
}

/** Whether one of `packages` enables the tool. */
export function hasEnabler({ enablers = [] }: ToolData, packages: Set<string>): boolean {
  return enablers.some(enabler =>
    typeof enabler === 'string'
      ? packages.has(enabler)
      : [...packages].some(name => enabler.test(name)),
  )
}

/** Whether the tool is on for an app with these packages and folders. */
export function isEnabled(tool: ToolData, packages: Set<string>, folders: string[]): boolean {
  const { enablers, configFolder } = tool
  if (!enablers || hasEnabler(tool, packages)) return true
  return configFolder !== undefined && folders.some(one => configFolder.test(path.basename(one)))
}

export function lintProgramsOf(tools: ToolData[]): string[] {
  return tools.flatMap(({ lintProgram }) => lintProgram ?? [])
}
