import fc from 'fast-check'
import type { Folder } from './folder'

// Changes to a small app, whose files compete for the same look-ups.

const STEMS = ['one', 'two', 'six']
const FILES = STEMS.flatMap(stem =>
  ['.js', '.vue', '.json', '/index.js', '.png'].map(ending => `src/components/${stem}${ending}`),
)
/** Within a row, each stem gives a text of the same size. */
const LINES = [
  stem => `import '@/components/${stem}'`,
  stem => `import it from '@components/${stem}.vue'`,
  stem => `import '@components:${stem}'`,
  stem => `load('${stem}.png')`,
  stem => `load('@/components/${stem}')`,
  stem => `// ${stem}.js`,
  stem => `import(\`@/components/${stem}/\${name}.js\`)`,
  stem => `broken ${stem}.png (`,
]

export const STARTING_FILES = {
  'src/main.js': "import './App.vue'\nimport '@/components/one'\n",
  'src/App.vue': "<template><two /></template>\n<script>\nimport './components/two'\n</script>\n",
  'src/components/keep.js': '',
  'src/components/one.json': '{}',
  'src/components/two.vue': '<template><p /></template>\n',
  'src/components/six.png': '',
}

export const CHANGES = fc.record({
  kind: fc.constantFrom('write', 'write', 'remove', 'rename'),
  file: fc.constantFrom(...FILES, 'src/App.vue', 'src/App.vue'),
  other: fc.constantFrom(...FILES),
  line: fc.nat(LINES.length - 1),
  stem: fc.constantFrom(...STEMS),
})

export function applyChange(app: Folder, { kind, file, other, line, stem }) {
  const isMovable = app.has(file) && file !== 'src/App.vue'
  if (kind === 'remove' && isMovable) return app.remove(file)
  if (kind === 'rename' && isMovable) return app.move(file, other)
  const code = LINES[line](stem)
  const component = `<template><${stem} /></template>\n<script>\n${code}\n</script>\n`
  app.write({ [file]: file.endsWith('.vue') ? component : code })
}
