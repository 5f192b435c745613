import { HARMLESS, moves, TYPESCRIPT } from '../cases/types'
import { testPlainCases } from '../support/plain-cases'
import { typeScriptFiles } from '../support/sources'

testPlainCases([
  ...moves(
    "tsconfig's include",
    {
      packages: TYPESCRIPT,
      files: {
        'tsconfig.json': {
          ...typeScriptFiles(3, { types: [] })['tsconfig.json'],
          include: ['src/*.ts', 'src/types/*.d.ts'],
        },
        'src/main.js': "import './main'",
        'src/main.ts': "import { a } from './a'\nexport default a + VERSION",
        'src/a.ts': 'export const a = 1',
        'src/types/env.d.ts': 'declare const VERSION: number',
      },
    },
    {
      'src/types/env.d.ts src/types/deep/': 'is read by tsconfig.json for what it declares',
      'src/types/env.d.ts src/types/globals.d.ts': HARMLESS,
      'src/a.ts src/lib/': HARMLESS,
    },
  ),
  ...[
    ['src/types/ms.d.ts src/', 'the types of the package ms'],
    ['src/types/ms.d.ts src/types/ms/index.d.ts', undefined],
    ['typings/shop/index.d.ts typings/shop.d.ts', 'for what it declares'],
    ['typings/shop typings/store', undefined],
  ].map(([move, refused]) => ({
    name: `types by paths and typeRoots: ${move}`,
    files: {
      'tsconfig.json': {
        compilerOptions: {
          baseUrl: '.',
          paths: { '*': ['src/types/*'] },
          typeRoots: ['./typings'],
        },
        include: ['src/**/*.ts'],
      },
      'src/main.js': "import './main'",
      'src/main.ts': "import ms from 'ms'",
      'node_modules/ms/package.json': { name: 'ms' },
      'node_modules/ms/index.js': '',
      'src/types/ms.d.ts': 'export default function ms(): number',
      'typings/shop/index.d.ts': 'interface Shop {}',
    },
    packages: TYPESCRIPT,
    move,
    refused,
  })),
])
