import { HARMLESS, moves } from '../cases/types'
import { testCases } from '../support/cases'
import { sfc } from '../support/project'

// Under webpack. Vite's plugins are asked, as in test/cases/plugins.ts.
testCases([
  ...moves(
    'unplugin-vue-components',
    {
      packages: ['unplugin-vue-components'],
      files: {
        'src/main.js': "import './App.vue'",
        'src/App.vue':
          "<template><user-badge /><Ring /></template><script setup>import Ring from './components/Ring.vue'</script>",
        'src/components/UserBadge.vue': sfc('badge'),
        'src/components/Ring.vue': sfc('ring'),
      },
      unused: [],
    },
    {
      'src/components/UserBadge.vue src/widgets/':
        'is imported by unplugin-vue-components for <UserBadge>',
      'src/components/UserBadge.vue src/components/user/UserBadge/index.vue': HARMLESS,
      'src/components/Ring.vue src/widgets/': HARMLESS,
    },
  ),
])
