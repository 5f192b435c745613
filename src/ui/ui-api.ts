// The parts of the plugin API of `vue ui` that we use.

export type UiAnswers = Record<string, unknown>

export interface UiPrompt {
  name: string
  type: 'input' | 'list' | 'confirm' | 'editor' | 'checkbox'
  message: string
  description?: string
  group?: string
  choices?: { name: string; value: unknown }[]
  default?: unknown
  value?: unknown
  /** Our own field: the task cannot run without an answer. */
  isRequired?: boolean
  when?(answers: UiAnswers): boolean
  validate?(value: unknown): true | string
}

export interface UiTab {
  id: string
  label: string
  icon: string
  prompts: UiPrompt[]
}

export interface UiTask {
  description: string
  prompts?: UiPrompt[]
  onBeforeRun?(run: { answers: UiAnswers; args: string[] }): void
  onExit?(): void
}

export interface UiApi {
  getCwd(): string
  describeConfig(config: {
    id: string
    name: string
    description: string
    onRead(context: { cwd: string }): { tabs: UiTab[] }
    onWrite(context: { cwd: string; answers: UiAnswers }): Promise<void>
  }): void
  /** The listener gets the prompts as the dashboard holds them. */
  onConfigRead(
    listener: (read: {
      config: { id: string }
      tabs: { prompts: { id: string; valueChanged: boolean }[] }[]
    }) => void,
  ): void
  describeTask(task: UiTask & { match: RegExp }): void
  addTask(task: UiTask & { name: string; command: string }): void
  onTaskRun(listener: (run: { task: { id: string } }) => void): void
  onTaskOpen(listener: (opened: { task?: { id: string } }) => void): void
  /** Adds a script that each open page loads. */
  addClientAddon(addon: { id: string; url: string }): void
  onAction<Params>(id: string, listener: (params: Params) => void): void
  /** Navigates each open page to a route. */
  requestRoute(route: { name: string; params?: Record<string, string> }): void
  addSuggestion(suggestion: {
    id: string
    type: 'action'
    label: string
    message: string
    importance?: string
    handler(): void
  }): void
  removeSuggestion(id: string): void
  onProjectOpen(listener: () => void): void
  onPluginReload(listener: () => void): void
  onViewOpen(listener: () => void): void
}
