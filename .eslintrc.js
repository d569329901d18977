module.exports = {
  root: true,
  extends: '@redwoodjs/eslint-config',
  // web/src/lib/common is a link: its files are linted where they live.
  ignorePatterns: ['/web/src/lib/common', '/*/types', '/coverage'],
  overrides: [
    { files: ['web/bench/**'], rules: { 'react/react-in-jsx-scope': 'off' } },
    {
      files: ['*.mjs', '{api,web}/test/**', 'tests/**'],
      env: { node: true, es2022: true, jest: true },
    },
    {
      files: ['*.mjs'],
      parser: 'espree',
      parserOptions: { ecmaVersion: 'latest', sourceType: 'module' },
    },
  ],
}
