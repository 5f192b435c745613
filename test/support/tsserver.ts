import { relativePath } from '../../src/base/paths'
import { launch, until } from './process'
import { Project } from './project'

/** TypeScript's language server with Vue's plugin, as an editor runs it. The caller stops it. */
export function launchTsServer(app: Project) {
  const flags = ['--disableAutomaticTypingAcquisition', '--globalPlugins', '@vue/typescript-plugin']
  const server = launch([app.hostFile('typescript/lib/tsserver.js'), ...flags], app.dir)
  let seq = 0
  const send = (command: string, args: object) => {
    server.child.stdin.write(
      `${JSON.stringify({ seq: ++seq, type: 'request', command, arguments: args })}\n`,
    )
    return seq
  }
  const ask = (command: string, args: object) => {
    const mark = `"request_seq":${send(command, args)},`
    return until(
      () => JSON.parse(server.output.split('\n').find(reply => reply.includes(mark))!).body,
    )
  }
  send('configure', {
    extraFileExtensions: [{ extension: 'vue', isMixedContent: true, scriptKind: 7 }],
    preferences: {
      includeCompletionsForModuleExports: true,
      importModuleSpecifierPreference: 'non-relative',
    },
  })
  return {
    ask,
    stop: server.stop,
    open: (name: string) => send('open', { file: app.path(name) }),
    /** The file that a click on the request of that line opens. */
    async click(name: string, line: number) {
      const offset = app.read(name).split('\n')[line - 1].indexOf("'") + 3
      const { definitions } = await ask('definitionAndBoundSpan', {
        file: app.path(name),
        line,
        offset,
      })
      return relativePath(app.dir, definitions[0].file)
    },
  }
}
