import path from 'node:path'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { fixture } from '../support/fixture'
import { generatedProject, resultsOf } from '../support/generated-project'
import { alias } from '../support/in-process'
import { ok } from '../support/process'
import { CLI5, Project } from '../support/project'
import { expectRefusal } from '../support/refusal'
import { HAS_USUAL_SEEDS, seedOr } from '../support/seed'

const move = (app: Project, ...args: string[]) => ok(alias(app, 'move', ...args))

it('any sequence of moves, and its reverse, keeps each request on its file for webpack, Node and Jest', async () => {
  const app = new Project(CLI5, generatedProject(seedOr(12), 50))
  await ok(alias(app, 'rewrite'))
  const before = await resultsOf(app)
  const made: string[][] = []
  const choices = fc.tuple(
    fc.nat(),
    fc.boolean(),
    fc.constantFrom('components/new', 'utils', 'fresh/a', 'a b'),
    fc.constantFrom('index', 'Ring', 'Other'),
  )
  for (const [pick, isFolder, folder, stem] of fc.sample(choices, {
    seed: seedOr(12),
    numRuns: 10,
  })) {
    const files = Object.keys(app.snapshot('src')).filter(name => name.split('/').length > 2)
    const file = files[pick % files.length]
    const [from, to] = isFolder
      ? [path.dirname(file), `src/${folder}/${stem}-${pick}`]
      : [file, `src/${folder}/${stem}${path.extname(file)}`]
    const { code, output } = await alias(app, 'move', '--force', from, to)
    if (code === 0) made.push([to, from])
    else {
      expectRefusal({ code, output }, `${from} ${to}`)
      expect(output).toMatch(/is taken|inside it|there already|for the same name/)
    }
  }
  if (HAS_USUAL_SEEDS) expect(made.length).toBeGreaterThan(5)
  expect(await resultsOf(app)).toEqual(before)
  for (const back of made.reverse()) await move(app, '--force', ...back)
  expect(await resultsOf(app)).toEqual(before)
})

/** The markers that a build emits, that the types hold, and the names of the tests that pass. */
async function behaviourOf(app: Project) {
  const [bundle, tests] = await Promise.all([
    app.build(),
    app.node(app.hostFile('jest/bin/jest.js'), '--json'),
    ok(app.node(app.hostFile('typescript/bin/tsc'), '--noEmit')),
  ])
  const results = JSON.parse(tests.stdout).testResults.flatMap(file => file.assertionResults)
  return {
    markers: [...new Set(bundle.match(/\bmark-[a-z]+/g))].sort(),
    tests: results.map(({ title, status }) => `${title}: ${status}`).sort(),
  }
}

it('a move of any kind of file is refused, lists something, or changes no build, type or test', async () => {
  const files = fixture('every-kind-of-file')
  const app = new Project(CLI5, files, { packages: ['@vue/cli-plugin-unit-jest'] })
  await ok(alias(app, 'sync'))
  const before = await behaviourOf(app)
  expect([before.markers.length, before.tests.length]).toEqual([14, 3])

  const choices = fc.tuple(
    fc.nat(),
    fc.constantFrom('file', 'file', 'renamed', 'folder'),
    fc.constantFrom(
      'src',
      'src/new',
      'src/icons',
      'src/styles/deep',
      'src/types',
      'tests/unit',
      'lib',
      'config',
    ),
  )
  const outcomes = { refused: 0, listed: 0, silent: [] as string[] }
  for (const [pick, kind, folder] of fc.sample(choices, { seed: seedOr(18), numRuns: 30 })) {
    const saved = app.snapshot()
    const names = Object.keys(saved).filter(name => name.includes('/') && !/auto-alias/.test(name))
    const file = names[pick % names.length]
    const from = kind === 'folder' ? path.dirname(file) : file
    const to = `${folder}/${kind === 'renamed' ? 'other-' : ''}${path.basename(from)}`
    const { code, output } = await alias(app, 'move', from, to)
    if (code !== 0) {
      outcomes.refused++
      expectRefusal({ code, output }, `${from} ${to}`)
      expect(app.snapshot()).toEqual(saved)
    } else if (!output.includes('; 0 left alone')) {
      outcomes.listed++
      for (const name of Object.keys(app.snapshot())) app.remove(name)
      app.write(saved)
    } else outcomes.silent.push(`${from} ${to}`)
  }
  expect(await behaviourOf(app), outcomes.silent.join('\n')).toEqual(before)
  if (!HAS_USUAL_SEEDS) return
  expect(Math.min(outcomes.refused, outcomes.listed)).toBeGreaterThan(0)
  expect(outcomes.silent.length).toBeGreaterThan(9)
})
