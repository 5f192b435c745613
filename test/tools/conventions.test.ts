import { HARMLESS, moves } from '../cases/types'
import { emptyFiles } from '../support/folder'
import { testPlainCases } from '../support/plain-cases'

testPlainCases([
  ...moves(
    'vue-cli-plugin-vuetify',
    {
      packages: ['vue-cli-plugin-vuetify'],
      files: emptyFiles('src/main.js', 'src/sass/variables.scss'),
    },
    { 'src/sass src/theme': 'is found by vue-cli-plugin-vuetify', 'src/sass src/styles': HARMLESS },
  ),
])
