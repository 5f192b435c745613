const COUNT = 500

/** Enough files for a second thread to parse them. Each imports the next, from link0.js on. */
export const CHAIN = Object.fromEntries(
  Array.from({ length: COUNT }, (_, index) => [
    `src/chain/link${index}.js`,
    index + 1 < COUNT ? `import './link${index + 1}'\n` : '// the last link\n',
  ]),
)

/** Runs the program that is its first argument, and tells of each link that the main thread parses. */
export const WATCHER = {
  '../watcher.js': `const [os, Module] = [require('os'), require('module')]
os.availableParallelism = () => 2
const load = Module.prototype.require
Module.prototype.require = function (id) {
  const exported = load.call(this, id)
  if (id !== '@babel/parser') return exported
  const parse = (text, options) => {
    if (text.startsWith("import './link")) console.log('parsed by the main thread')
    return exported.parse(text, options)
  }
  return { ...exported, parse }
}
process.argv.splice(1, 1)
Module.runMain()
`,
}

export const ASK_USES = ['uses', 'src/chain/link9.js']
export const USES_ANSWER = 'src/chain/link8.js:1  ./link9\n1 import of src/chain/link9.js.\n'
