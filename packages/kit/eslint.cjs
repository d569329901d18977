// Keeps a folder of schemas fit for both the browser and the server.

const rules = {
  'no-restricted-globals': [
    'error',
    ...['process', 'fetch', 'window', 'document', 'require'],
    ...['context', 'React'],
  ],
  'no-restricted-syntax': [
    'error',
    {
      selector:
        ':matches(ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration) > Literal.source[value!=/^(zod$|zod.v4.locales|heartwood-kit$|heartwood-kit.languages|[.])/]',
      message:
        'common imports only zod, the kit and its own files: no database, React or I/O.',
    },
    {
      selector: 'ImportExpression, :function[async=true]',
      message: 'common is synchronous.',
    },
  ],
}

/** For an .eslintrc in the folder: `module.exports = pure(__dirname)`. */
exports.pure = (folder) => ({
  settings: {
    'import/parsers': { '@typescript-eslint/parser': ['.ts'] },
    'import/resolver': { node: { extensions: ['.ts', '.js'] } },
  },
  overrides: [
    {
      files: ['*.js', '*.ts', '*.tsx'],
      excludedFiles: ['*.test.*', '.eslintrc.*'],
      rules: {
        ...rules,
        'import/no-cycle': 'error',
        'import/no-restricted-paths': [
          'error',
          {
            zones: [
              {
                target: folder,
                from: `${folder}/../../../..`,
                except: [folder, 'node_modules', 'packages/kit/dist'],
                message: 'common imports nothing from the rest of the app.',
              },
            ],
          },
        ],
      },
    },
  ],
})

const COMMON = 'api/src/lib/common'

/** For a flat config, which ignores an .eslintrc without a word: `...pureCommon`. */
exports.pureCommon = [
  { files: [`${COMMON}/**/*.{js,ts}`], ignores: ['**/*.test.*'], rules },
  // A relative import may go up only as far as the folder itself.
  ...['*', '*/*', '*/*/*'].map((depth, index) => ({
    files: [`${COMMON}/${depth}.{js,ts}`],
    ignores: ['**/*.test.*'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [`${'../'.repeat(index + 1)}*`] },
      ],
    },
  })),
]
