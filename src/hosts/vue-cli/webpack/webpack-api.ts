// The parts of webpack that we use, as far as versions 4 and 5 agree.

export interface WebpackConfig {
  context?: string
  mode?: string
  target?: unknown
  entry?: unknown
  experiments?: unknown
  externals?: unknown
  plugins?: unknown[]
  module?: { rules?: unknown[] }
  optimization?: { minimize?: boolean }
  output?: { path?: string }
  resolve?: {
    alias?: Record<string, unknown>
    extensions?: string[]
    modules?: string[]
    mainFields?: string[]
    conditionNames?: string[]
    plugins?: unknown[]
  }
}

export interface TapableHook<Args extends unknown[]> {
  tap(options: string | { name: string; stage: number }, listener: (...args: Args) => void): void
  tapPromise(name: string, listener: (...args: Args) => Promise<void>): void
}

export interface ResolveRequest {
  path: string | false
  request?: string
  context?: { issuer?: string | null }
  /** Our own mark on a request that is being tried as written, before its alias is applied. */
  triedWithoutAlias?: string
}

export interface ResolveContext {
  stack?: unknown
  yield?: (result: unknown) => void
}

export type ResolveCallback = (error?: Error | null, result?: unknown) => void

export interface ResolverHook {
  tapAsync(
    options: { name: string; stage: number },
    listener: (request: ResolveRequest, context: ResolveContext, done: ResolveCallback) => void,
  ): void
}

export interface WebpackResolver {
  ensureHook(name: string): ResolverHook
  doResolve(
    hook: ResolverHook,
    request: ResolveRequest,
    message: null,
    context: ResolveContext,
    done: ResolveCallback,
  ): void
  resolve(
    info: object,
    folder: string,
    request: string,
    context: object,
    done: (error: Error | null, file?: string | false) => void,
  ): void
}

export interface CompilationError extends Error {
  module?: unknown
  loc?: unknown
}

export interface Compilation {
  compiler: Compiler
  errors: CompilationError[]
  warnings: CompilationError[]
  contextDependencies: { add(folder: string): void }
  fileDependencies: Iterable<string>
  modules: Iterable<{ loaders?: { loader: string }[] }>
  /** webpack 5 only. */
  moduleGraph?: { getIssuer(module: unknown): unknown }
}

export interface ModuleFactory {
  hooks: {
    beforeResolve: TapableHook<
      [{ request: string; context: string; cacheable?: boolean } | undefined]
    >
  }
  /** webpack 4 only. */
  cachePredicate?: (module: { rawRequest?: string }) => boolean
}

/** What a rule does to a file that it matches: adds a loader, or sets its type or an option. */
export interface RuleEffect {
  type: string
  value: unknown
}

export interface CompilationParams {
  normalModuleFactory: {
    create(data: object, done: (error?: Error | null, made?: unknown) => void): void
  }
}

export interface Compiler {
  /** webpack 5 only. */
  webpack?: unknown
  /** webpack 5 only. */
  watching?: { invalidate(): void }
  /** webpack 5 only. */
  modifiedFiles?: Set<string>
  options: WebpackConfig
  inputFileSystem: object
  createNormalModuleFactory(): { ruleSet: { exec(data: object): RuleEffect[] } }
  newCompilationParams(): CompilationParams
  newCompilation(params: CompilationParams): Compilation
  resolverFactory: { get(type: 'normal' | 'context', options: object): WebpackResolver }
  hooks: {
    compile: { call(params: CompilationParams): void }
    beforeRun: TapableHook<[]>
    watchRun: TapableHook<[]>
    done: TapableHook<[]>
    afterCompile: TapableHook<[Compilation]>
    shouldEmit: TapableHook<[Compilation]>
    emit: TapableHook<[Compilation]> & { taps: { name: string }[] }
    normalModuleFactory: TapableHook<[ModuleFactory]>
  }
}
