import { expect, it } from 'vitest'
import { plainAlias, plainApp } from '../support/plain-commands'
import { ok } from '../support/process'

const importing = (request: string) =>
  `<script setup lang="ts">\nimport type { Props } from '${request}'\ndefineProps<Props>()\n</script>`

it.each([
  [
    'with a tsconfig.json',
    {
      'tsconfig.json': { compilerOptions: { paths: { '@components/*': ['./src/components/*'] } } },
    },
    '@components/Knob.vue',
  ],
  ['with none', {}, '../components/Knob.vue'],
])(
  'the type of defineProps gets a spelling that the compiler follows, %s',
  async (_how, files, request) => {
    const app = plainApp({
      ...files,
      'src/main.js': "import './views/Home.vue'",
      'src/views/Home.vue': importing('../components/Knob.vue'),
      'src/components/Knob.vue': '<script setup lang="ts">\nexport interface Props {}\n</script>',
    })
    await ok(plainAlias(app, 'rewrite'))
    expect(app.read('src/views/Home.vue')).toBe(importing(request))
  },
)
