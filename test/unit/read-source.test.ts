import { expect, it } from 'vitest'
import { readSource } from '../../src/syntax/find/in-file'
import { VUE_3_ASSETS } from '../../src/syntax/find/in-template'
import { tempFolder } from '../support/folder'

it('an earlier result counts only while the file has the same text', () => {
  const folder = tempFolder({ 'a.js': "import './one'" })
  const read = (earlier?) => readSource(folder.path('a.js'), 'js', VUE_3_ASSETS, earlier)
  const first = read()
  expect(read(first)).toBe(first)
  folder.write({ 'a.js': "import './two'" })
  expect(read(first).requests).toMatchObject([{ text: './two' }])
})
