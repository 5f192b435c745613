// The browser gets the text of `runInPage`, so it may use no other value of this package.

export interface PagePrompt {
  id: string
  description?: string | null
  /** The answer, as JSON. */
  value: string | null
  visible: boolean
  valueChanged: boolean
}

/** What a page sends before "Save changes" or "Run task". `id` is that of the panel or the task. */
export interface Click {
  id: string
  prompts: PagePrompt[]
}

interface Operation {
  operationName: string
  variables: { input: { id: string; value: string } }
}

interface ApolloReply {
  data?: { promptAnswer?: PagePrompt[] }
}

interface Subscriber {
  next(reply: ApolloReply): void
  error(cause: unknown): void
  complete(): void
}

interface ApolloClient {
  isWatchedByAutoAlias?: boolean
  link: { request(operation: Operation): { subscribe(observer: Subscriber): unknown } }
  mutate(options: {
    mutation: { definitions: { name?: { value: string } }[] }
    variables?: { id?: string }
  }): Promise<unknown>
  extract(): Record<string, PagePrompt & { __typename?: string }>
}

/** The members of the dashboard's root, and of a panel's tab, that we use. */
interface Component {
  $apollo: { getClient(): ApolloClient }
  $callPluginAction(action: string, click: Click): Promise<unknown>
  $emit(event: string, value: unknown): void
  hasPromptsChanged: boolean
}

declare const document: { querySelectorAll(selector: string): Iterable<{ __vue__: Component }> }

/**
 * The dashboard's requests do not say which tab they come from, so each page reports what its form
 * shows.
 */
export function runInPage(action: string): void {
  const componentsAt = (selector: string): Component[] =>
    [...document.querySelectorAll(selector)].map(element => element.__vue__)
  const [root] = componentsAt('#app')
  const client = root?.$apollo.getClient()
  // The dashboard loads the script again whenever it reloads the plugins.
  if (!root || !client || client.isWatchedByAutoAlias) return
  client.isWatchedByAutoAlias = true

  // Apollo's cache is right only just after a read: later replies fill it with the answers of other
  // tabs.
  let kept: Map<string, PagePrompt> | undefined
  const shown = (): Map<string, PagePrompt> =>
    (kept ??= new Map(
      Object.values(client.extract())
        .filter(entry => entry.__typename === 'Prompt')
        .map(prompt => [prompt.id, { ...prompt }]),
    ))

  const noteAnswer = ({ variables: { input } }: Operation, prompts: PagePrompt[]): void => {
    // A field that is hidden loses its answer, and comes back with its default.
    for (const prompt of prompts)
      if (!prompt.visible || !shown().get(prompt.id)?.visible) shown().set(prompt.id, prompt)
    shown().set(input.id, { ...input, visible: true, valueChanged: true })
  }

  // A panel that opens forgets which tabs have changes, and offers no Save until a tab reports them
  // again.
  const offerSave = (): void => {
    for (const tab of componentsAt('.configuration-tab'))
      tab.$emit('has-changes', tab.hasPromptsChanged)
  }

  const noteReply = (operation: Operation, { data }: ApolloReply): void => {
    const name = operation.operationName
    if (['configuration', 'task', 'taskRestoreParameters'].includes(name)) kept = undefined
    if (name === 'configuration') setTimeout(offerSave)
    if (name === 'promptAnswer') noteAnswer(operation, data?.promptAnswer ?? [])
    if (name === 'taskSaveParameters') kept = shown()
  }

  // The link sees each reply before the cache does.
  const request = client.link.request.bind(client.link)
  client.link.request = operation => {
    const replies = request(operation)
    const subscribe = replies.subscribe.bind(replies)
    replies.subscribe = observer =>
      subscribe({
        next(reply) {
          noteReply(operation, reply)
          observer.next(reply)
        },
        error: cause => observer.error(cause),
        complete: () => observer.complete(),
      })
    return replies
  }

  const mutate = client.mutate.bind(client)
  let lastAnswer: Promise<unknown> | undefined
  const report = async (id: string): Promise<void> => {
    await lastAnswer?.catch(() => undefined)
    await root.$callPluginAction(action, { id, prompts: [...shown().values()] })
  }
  client.mutate = options => {
    const name = options.mutation.definitions[0]?.name?.value
    if (name === 'promptAnswer') return (lastAnswer = mutate(options))
    if (name !== 'configurationSave' && name !== 'taskRun') return mutate(options)
    return report(String(options.variables?.id)).then(() => mutate(options))
  }
}
