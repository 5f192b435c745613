import { expect, it } from 'vitest'
import { emptyFiles } from '../support/folder'
import { plainApp, unusedIn } from '../support/plain-commands'

it.each([
  ['CODEOWNERS', ['src/old.js']],
  ['.dockerignore', ['src/old.js']],
  ['sonar-project.properties', ['src/old.js']],
  // Any other file may load what it names.
  ['deploy.sh', []],
])('with a file that only %s names, the unused files are %j', async (list, unused) => {
  const app = plainApp({ ...emptyFiles('src/main.js', 'src/old.js'), [list]: 'src/old.js\n' })
  expect(await unusedIn(app)).toEqual(unused)
})
