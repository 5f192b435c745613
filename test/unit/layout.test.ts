import fs from 'node:fs'
import path from 'node:path'
import ts from 'typescript'
import { expect, it } from 'vitest'
import { listFiles } from '../../src/base/list-files'
import { REPO } from '../support/places'

it('each tool has one test of its own, named for it', () => {
  const tools = fs
    .readdirSync(path.join(REPO, 'src/tools'), { withFileTypes: true })
    .filter(entry => entry.isDirectory())
  expect(fs.readdirSync(path.join(REPO, 'test/tools')).sort()).toEqual(
    tools.map(({ name }) => `${name}.test.ts`).sort(),
  )
})

it('no source file imports itself by way of others, types included', () => {
  const importsOf = new Map(
    listFiles(path.join(REPO, 'src'), ['ts', 'mts']).map(file => {
      const { importedFiles } = ts.preProcessFile(
        fs.readFileSync(path.join(REPO, 'src', file), 'utf8'),
      )
      const own = importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      return [file, own.map(({ fileName }) => path.posix.join(file, '..', `${fileName}.ts`))]
    }),
  )
  const reachesItself = (file: string) => {
    const reached = new Set(importsOf.get(file))
    for (const other of reached) importsOf.get(other)?.forEach(next => reached.add(next))
    return reached.has(file)
  }
  expect(importsOf.size).toBeGreaterThan(100)
  expect([...importsOf.keys()].filter(reachesItself)).toEqual([])
})
