import { HARMLESS, moves } from '../cases/types'
import { testPlainCases } from '../support/plain-cases'

testPlainCases([
  ...moves(
    'a component that calls itself',
    {
      files: {
        'src/main.js': "import './Tree.vue'\nimport './Named.vue'",
        'src/Tree.vue':
          '<template><Tree v-if="deep" /></template><script setup>defineProps(["deep"])</script>',
        'src/Named.vue':
          "<template><Named v-if='false' /></template><script>export default { name: 'Named' }</script>",
      },
    },
    {
      'src/Tree.vue src/Branch.vue':
        'is what <Tree> stands for in its own template, and src/Branch.vue would not be. Pass --rename',
      '--rename src/Tree.vue src/Branch.vue': HARMLESS,
      'src/Tree.vue src/tree/index.vue': '<Tree>',
      'src/Tree.vue src/ui/tree.vue': HARMLESS,
      'src/Named.vue src/Other.vue': HARMLESS,
    },
  ),
])
