import { HARMLESS, moves } from '../cases/types'
import { emptyFiles } from '../support/folder'
import { testPlainCases } from '../support/plain-cases'

testPlainCases([
  {
    name: 'a file whose name only resembles a lock file',
    files: emptyFiles('src/main.js', 'clock.png'),
    move: 'clock.png src/',
  },
  ...moves(
    'what is found by its name',
    {
      files: emptyFiles(
        'src/main.js',
        'public/img/logo.png',
        '.env',
        'src/old/.postcssrc',
        'src/old/a.css',
      ),
    },
    {
      'public/img/logo.png public/pictures/':
        'is served as /img/logo.png, and would be served as /pictures/logo.png',
      '.env config/': 'is found as the .env of the project',
      'src/old/a.css src/': 'is compiled under src/old/.postcssrc',
      'src/old src/legacy': HARMLESS,
    },
  ),
])
