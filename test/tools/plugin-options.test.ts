import { config, moves } from '../cases/types'
import { testCases } from '../support/cases'
import { emptyFiles } from '../support/folder'

testCases([
  ...moves(
    "a plugin's option",
    {
      files: {
        ...config("pluginOptions: { i18n: { localeDir: 'locales' } }"),
        'src/main.js': '',
        'src/locales/en.json': '{}',
      },
    },
    { 'src/locales/en.json src/': 'pluginOptions.i18n.localeDir' },
  ),
  {
    name: 'the folder of vue-cli-plugin-i18n',
    files: {
      ...config("pluginOptions: { i18n: { localeDir: 'locales' } }"),
      ...emptyFiles('src/main.js', 'src/locales/en.js'),
    },
    move: 'src/locales src/i18n/texts',
    updated: { 'vue.config.js': "localeDir: 'i18n/texts'" },
  },
])
