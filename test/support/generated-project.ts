import path from 'node:path'
import fc from 'fast-check'
import { relativeRequest } from '../../src/base/paths'
import type { Files } from './folder'
import { compile } from './in-process'
import { PACKAGE } from './places'
import { ok } from './process'
import { Project } from './project'

const FOLDERS = [
  'components',
  'components/kit',
  'components/kit/deep',
  'utils',
  'views/cart',
  'a b',
  'types',
]
const STEMS = ['Ring', 'index', 'Knob', 'day', 'kit']

/**
 * Scripts that require each other at random, with no cycle. Each exports its own name and all
 * that it got, so what an entry exports tells where each request led. `node.js`, `src/main.js` and
 * `tests/all.spec.js` are the entries.
 */
export function generatedProject(seed: number, size: number): Files {
  const name = fc.tuple(
    fc.constantFrom(...FOLDERS),
    fc.constantFrom(...STEMS),
    fc.constantFrom('.js', '.js', '.jsx'),
  )
  const names = [
    ...new Set(
      fc
        .sample(name, { seed, numRuns: size })
        .map(([folder, stem, extension]) => `src/${folder}/${stem}${extension}`),
    ),
  ]
  const choices = fc.sample(
    fc.tuple(fc.nat(), fc.boolean(), fc.constantFrom(/$/, /\.jsx?$/, /(\/index)?\.jsx?$/)),
    { seed, numRuns: size * 8 },
  )
  // Node knows no `@/` and no `.jsx`, so it gets a part of its own.
  const forNode = names.filter((file, index) => index < names.length / 3 && file.endsWith('.js'))

  const resolves = (fsPath: string, file: string) =>
    ['', '.js', '.jsx', '/index.js', '/index.jsx']
      .map(ending => fsPath + ending)
      .find(other => names.includes(other)) === file
  const requestFor = (from: string, to: string, isForNode: boolean) => {
    const [, byRoot, cut] = choices.pop()!
    const fsPath = resolves(to.replace(cut, ''), to) ? to.replace(cut, '') : to
    const request =
      byRoot && !isForNode
        ? fsPath.replace('src', '@')
        : relativeRequest(path.dirname(from), fsPath, path.posix)
    return `require(${JSON.stringify(request)})`
  }
  const script = (file: string, index: number) => {
    const isForNode = forNode.includes(file)
    const earlier = names.slice(0, index).filter(other => !isForNode || forNode.includes(other))
    const targets =
      earlier.length > 0 ? [0, 1].map(() => earlier[choices.pop()![0] % earlier.length]) : []
    const got = targets.map(target => `${requestFor(file, target, isForNode)}.id`)
    return `module.exports = { id: ${index}, got: [${got.join(', ')}] }\n`
  }
  const entry = (file: string, targets: string[]) =>
    `console.log('RESULT', JSON.stringify([${targets.map(target => requestFor(file, target, file === 'node.js')).join(', ')}]))\n`

  return {
    ...Object.fromEntries(names.map((file, index) => [file, script(file, index)])),
    'node.js': entry('node.js', forNode),
    'src/main.js': entry('src/main.js', names),
    'tests/all.spec.js': `${entry(
      'tests/all.spec.js',
      names.filter((_file, index) => index % 2),
    )}it('loads', () => {})\n`,
    'jest.config.js': `module.exports = ${JSON.stringify({
      testEnvironment: 'node',
      transform: {},
      resolver: `${PACKAGE}/jest`,
      moduleNameMapper: { '^@/(.*)$': '<rootDir>/src/$1' },
    })}`,
    'vue.config.js':
      "module.exports = { configureWebpack: { target: 'node', optimization: { splitChunks: false } } }",
  }
}

/** What webpack, Node and Jest each make of such a project. */
export async function resultsOf(app: Project) {
  const resultOf = async (...args: string[]) => /RESULT (.*)/.exec(await ok(app.node(...args)))![1]
  await compile(app)
  const [webpack, node, jest] = await Promise.all([
    resultOf('dist/js/app.js'),
    resultOf('node.js'),
    resultOf(app.hostFile('jest/bin/jest.js')),
  ])
  return { webpack, node, jest }
}
