import { HARMLESS, JEST, moves } from '../cases/types'
import { testCases } from '../support/cases'
import { emptyFiles } from '../support/folder'

const SPECS = emptyFiles(
  'src/main.js',
  'src/help.js',
  'tests/unit/a.spec.js',
  'tests/unit/b.spec.js',
)

testCases([
  ...moves(
    'Jest',
    {
      packages: JEST,
      files: {
        ...SPECS,
        ...emptyFiles('src/__mocks__/help.js', 'tests/unit/__snapshots__/a.spec.js.snap'),
        'jest.config.js':
          "module.exports = { preset: '@vue/cli-plugin-unit-jest/presets/no-babel' }",
      },
    },
    {
      'tests/unit/a.spec.js lib/': 'is run as a test by Jest, and lib/a.spec.js would not be',
      'src/help.js src/__tests__/': 'would be run as a test',
      'src/__mocks__/help.js src/fakes/': 'is the mock of src/help.js',
      'tests/unit/a.spec.js tests/unit/deep/c.spec.js': HARMLESS,
      'src/help.js src/lib/aid.js': HARMLESS,
    },
  ),
  ...moves(
    'what Jest lists',
    {
      packages: JEST,
      files: {
        ...SPECS,
        'tests/unit/data.txt': '',
        'jest.config.js':
          "module.exports = { testMatch: ['**/tests/unit/**'], modulePathIgnorePatterns: ['/later/'] }",
      },
    },
    {
      'tests/unit/data.txt tests/data/': HARMLESS,
      'tests/unit/a.spec.js tests/unit/later/':
        'reverted: tests/unit/a.spec.js is run as a test by Jest',
    },
  ),
  ...[
    ['tests/unit/api/a.spec.js tests/unit/net/', 'picked by the script api'],
    ['tests/unit/api/a.spec.js tests/unit/api/deep/', undefined],
    ['src/used.js src/vendor/', "skipped by Jest's transform"],
    ['src/untested.js src/vendor/', undefined],
  ].map(([move, refused]) => ({
    name: `Jest's patterns for paths: ${move}`,
    files: {
      'jest.config.js': "module.exports = { transformIgnorePatterns: ['/vendor/'] }",
      'tests/unit/api/a.spec.js': "import '../../../src/used'",
      ...emptyFiles('src/main.js', 'src/used.js', 'src/untested.js', 'tests/unit/api/b.spec.js'),
    },
    packages: JEST,
    manifest: { scripts: { api: 'vue-cli-service test:unit --testPathPattern=unit/api' } },
    move,
    refused,
  })),
])
