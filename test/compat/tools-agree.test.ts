import { createRequire } from 'node:module'
import path from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { relativePath } from '../../src/base/paths'
import { fixture } from '../support/fixture'
import { compile } from '../support/in-process'
import { PACKAGE, REPO } from '../support/places'
import { ok } from '../support/process'
import { CLI4, CLI5, Project, vueConfig } from '../support/project'

const OVERRIDES = `chainWebpack: config => { config.resolve.alias.set('@views', path.resolve('src/router/views')) },
  configureWebpack: { resolve: { alias: { '@utils/legacy': path.resolve('legacy') } } },`

const FIXTURES = [
  {
    title: 'the defaults, with overrides',
    config: vueConfig({ alias: { env: './config/env.js', lib: './legacy' } }, OVERRIDES),
    bad: '@components:Rign',
    requests: {
      '@my-api': 'src/my-api/index.js',
      '@utils/date': 'src/utils/date.js',
      '@components:Ring': 'src/components/charts/Ring/Ring.js',
      '@components:DatePicker': 'src/components/date-picker.jsx',
      '@views/home': 'src/router/views/home.js',
      '@utils/legacy/old': 'legacy/old.js',
      env: 'config/env.js',
      'lib/old': 'legacy/old.js',
    },
  },
  {
    title: 'the spelling of 1.3.1',
    config: "module.exports = { pluginOptions: { 'vue-cli-plugin-auto-alias': {} } }",
    bad: 'Components:Rign',
    requests: {
      MyApi: 'src/my-api/index.js',
      'Views/home': 'src/views/home.js',
      'Components:Ring': 'src/components/charts/Ring/Ring.js',
    },
  },
  {
    title: 'the prefix #',
    config: vueConfig({ prefix: '#' }),
    bad: '#utils/gone',
    requests: {
      '#utils/date': 'src/utils/date.js',
      '#components:Ring': 'src/components/charts/Ring/Ring.js',
    },
  },
]
const FILES = [
  'src/views/home.js',
  'src/utils/legacy/old.js',
  ...FIXTURES.flatMap(({ requests }) => Object.values(requests)),
]

describe.each([CLI5, CLI4])('with $name, every tool resolves alike', host => {
  // The spelling of 1.3.1 means nothing special to any tool, while a # may begin a fragment.
  const fixtures = FIXTURES.filter(({ title }) => host === CLI5 || !title.includes('1.3.1'))
  describe.each(fixtures)('$title', ({ config, requests, bad }) => {
    const names = Object.keys(requests)
    const imports = `${names.map((request, index) => `import m${index} from '${request}'`).join('\n')}
      export const found = { ${names.map((request, index) => `'${request}': m${index}`).join(', ')} }\n`
    const answersOf = (resolve: (request: string) => string | undefined) =>
      Object.fromEntries(names.map(request => [request, resolve(request)]))
    let app: Project
    beforeAll(async () => {
      app = new Project(host, {
        ...fixture('every-tool'),
        // Each file exports its own path.
        ...Object.fromEntries(FILES.map(file => [file, `export default '${file}'\n`])),
        'vue.config.js': config,
        'src/main.js': imports,
        'a.jest.js': `it('agrees', () => expect(require('./src/main').found).toEqual(${JSON.stringify(requests)}))`,
        'a.test.mjs': `import { found } from './src/main'\nit('agrees', () => expect(found).toEqual(${JSON.stringify(requests)}))`,
        'src/bad.js': `import '${bad}'`,
      })
      await ok(app.vue('invoke', 'auto-alias', '--sync'))
    })

    it('webpack', async () => {
      const modules = (await compile(app)).modules()
      const byWebpack = (request: string) =>
        modules
          .find(({ reasons }) => reasons?.some(({ userRequest }) => userRequest === request))
          ?.name.slice(2)
      expect(answersOf(byWebpack)).toEqual(requests)
    })

    it('TypeScript', () => {
      const ts = createRequire(app.hostFile('x'))('typescript')
      const project = ts.getParsedCommandLineOfConfigFile(app.path('jsconfig.json'), {}, ts.sys)
      const program = ts.createProgram(project.fileNames, project.options)
      const checker = program.getTypeChecker()
      const byTypeScript = (request: string) => {
        const declaration = program
          .getSourceFile(app.path('src/main.js'))
          .statements.find(statement => statement.moduleSpecifier?.text === request)
        return relativePath(
          app.dir,
          checker
            .getAliasedSymbol(checker.getSymbolAtLocation(declaration.importClause.name))
            .declarations[0].getSourceFile().fileName,
        )
      }
      expect(answersOf(byTypeScript), 'TypeScript').toEqual(requests)
    })

    it("ESLint's resolver and the API", async () => {
      const webpackConfig = app.hostFile('@vue/cli-service/webpack.config.js')
      const script = `const fromEslint = request => require('eslint-import-resolver-webpack').resolve(request, require('path').resolve('src/main.js'), { config: ${JSON.stringify(webpackConfig)} }).path
      const { resolve } = require('${PACKAGE}/api').loadAliases()
      JSON.stringify([fromEslint, resolve].map(tool => Object.fromEntries(${JSON.stringify(names)}.map(request => [request, require('path').relative('.', tool(request))]))))`
      expect(JSON.parse(await ok(app.node('-p', script))), 'ESLint and the API').toEqual([
        requests,
        requests,
      ])
    })

    it('ESLint, which flags a wrong name', async () => {
      const lint = JSON.parse(
        (
          await app.node(
            app.hostFile('eslint/bin/eslint.js'),
            '--format',
            'json',
            'src/main.js',
            'src/bad.js',
          )
        ).stdout,
      )
      expect(
        Object.fromEntries(
          lint.map(({ filePath, errorCount }) => [path.basename(filePath), errorCount]),
        ),
      ).toEqual({ 'main.js': 0, 'bad.js': 1 })
    })

    it('Jest', async () => {
      expect(await ok(app.node(app.hostFile('jest/bin/jest.js')))).toContain('1 passed')
    })

    it('Vitest', async () => {
      expect(
        await ok(app.node(path.join(REPO, 'node_modules/vitest/vitest.mjs'), 'run')),
      ).toContain('1 passed')
    })
  })
})
