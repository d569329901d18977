const arrows = (target, from) => ({
  target: `${__dirname}/packages/kit/src/${target}`,
  from: from.map((folder) => `${__dirname}/${folder}`),
  message: 'Imports point one way: app, then the kit, then its rules.',
})

/** Each of the server's folders imports only those before it, and no door but `inline` is imported by another. */
const LAYERS = [
  'prisma',
  'validation',
  'access',
  'models',
  'history',
  'reads',
  'write',
]
const DOORS = ['guardedDb', 'import', 'invitation', 'mutation', 'undo']
const inServer = (folder) => `packages/kit/src/server/${folder}`
const serverArrows = [
  ...LAYERS.map((layer, place) =>
    arrows(
      `server/${layer}`,
      [...LAYERS.slice(place + 1), 'doors'].map(inServer)
    )
  ),
  ...[...DOORS, 'inline'].map((door) =>
    arrows(
      `server/doors/${door}`,
      DOORS.filter((each) => each !== door).map((each) =>
        inServer(`doors/${each}`)
      )
    )
  ),
]

module.exports = {
  root: true,
  extends: '@redwoodjs/eslint-config',
  // web/src/lib/common is a link: its files are linted where they live.
  ignorePatterns: [
    ...['/web/src/lib/common', '/*/types', '/coverage', '/packages/kit/dist'],
  ],
  overrides: [
    {
      files: ['web/bench/**', 'packages/kit/**'],
      rules: { 'react/react-in-jsx-scope': 'off' },
    },
    {
      files: ['packages/kit/src/**'],
      excludedFiles: ['*.test.*'],
      settings: {
        // Or the search for cycles parses all of TypeScript's compiler.
        'import/ignore': ['node_modules'],
        'import/parsers': { '@typescript-eslint/parser': ['.ts', '.tsx'] },
        'import/resolver': { node: { extensions: ['.ts', '.tsx'] } },
      },
      rules: {
        '@typescript-eslint/no-explicit-any': 'error',
        'no-restricted-syntax': [
          'error',
          {
            selector:
              ':matches(CallExpression, NewExpression)[callee.name="Object"]',
            message:
              'Object(x) is `any`. Narrow the value, or use propertiesOf.',
          },
        ],
        // It is about the web side's build, and the kit reads settings in Node alone.
        '@redwoodjs/process-env-computed': 'off',
        'import/no-cycle': ['error', { ignoreExternal: true }],
        'import/no-restricted-paths': [
          'error',
          {
            zones: [
              arrows('', ['api', 'web', 'scripts']),
              ...serverArrows,
              arrows(
                'sheet',
                ['server', 'form', 'crud', 'cli'].map(
                  (each) => `packages/kit/src/${each}`
                )
              ),
              arrows('form', [
                'packages/kit/src/server',
                'packages/kit/src/crud',
              ]),
              arrows('server', [
                'packages/kit/src/form',
                'packages/kit/src/crud',
              ]),
            ],
          },
        ],
      },
    },
    {
      files: [
        '*.{mjs,cjs}',
        '{api,web,packages/kit}/test/**',
        'tests/**',
        'packages/**/*.test.*',
      ],
      env: { node: true, es2022: true, jest: true },
    },
    {
      files: ['*.mjs'],
      parser: 'espree',
      parserOptions: { ecmaVersion: 'latest', sourceType: 'module' },
    },
  ],
}
