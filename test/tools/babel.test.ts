import { expect, it } from 'vitest'
import { plainAlias, plainApp } from '../support/plain-commands'

it("check does not fail on an alias of Babel's module-resolver", async () => {
  const main = { 'src/main.js': "import 'kit/one'" }
  const babelrc = { plugins: [['module-resolver', { alias: { kit: './src/kit' } }]] }
  const problemsOf = async files =>
    JSON.parse((await plainAlias(plainApp(files), 'check', '--json')).stdout).problems.filter(
      ({ file }) => file === 'src/main.js',
    )
  expect(await problemsOf(main)).toHaveLength(1)
  expect(await problemsOf({ ...main, '.babelrc': babelrc })).toEqual([])
})
