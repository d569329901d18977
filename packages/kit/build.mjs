// Builds dist/esm and dist/cjs, file for file, if the source has changed.
//
//   --no-types  Leave the declarations as they are, which saves ten seconds
//   --watch     Go on building, without types

import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

const require = createRequire(import.meta.url)
const home = path.dirname(fileURLToPath(import.meta.url))
const from = (...parts) => path.join(home, ...parts)

// These import the framework, in one file each, so Cedar gets a copy of them.
const BOUND = /^(server|form|crud)(?=\/)/
const COMMANDS = /^cli\//
// These run in Node alone, for Redwood, whose API is CommonJS.
const NODE_ONLY =
  /^(cli|shell|settings|database|migrations|mail|login|serve|vite|jest)\//

const filesIn = (folder) =>
  (fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true }) : [])
    .filter((file) => fs.statSync(path.join(folder, file)).isFile())
    .map((file) => file.split(path.sep).join('/'))
    .sort()

const sources = () =>
  filesIn(from('src')).filter((file) => !/test\.tsx?$|\.eslintrc/.test(file))

/** Only if it differs, so that a dev server reloads no more than it must. */
const write = (file, text) => {
  if (fs.existsSync(file) && fs.readFileSync(file, 'utf8') === text) return
  fs.mkdirSync(path.dirname(file), { recursive: true })
  fs.writeFileSync(file, text)
}

/** Node's ESM wants each import to name its file. */
const withFileNames = (text, file) =>
  text.replace(
    /(?<=from |import\(|import |require\()(['"])(\.\.?(?:\/[\w/.-]*\w)?)\1/g,
    (all, quote, target) => {
      const source = from('src', path.dirname(file), target)
      const name = ['', '/index'].find((end) =>
        ['.ts', '.tsx'].some((type) => fs.existsSync(source + end + type))
      )
      return name === undefined ? all : `${quote}${target}${name}.js${quote}`
    }
  )

const forCedar = (text) =>
  text
    .replace(/(['"])@redwoodjs\//g, '$1@cedarjs/')
    .replace(/(['"](?:\.\.\/)+)(server|form|crud)\//g, '$1$2-cedar/')

/** The files of dist that one built source becomes. */
const outputsOf = (format, file, text) => {
  if (NODE_ONLY.test(file) && format === 'esm') return []
  const own = [`${format}/${file}`, text]
  return BOUND.test(file)
    ? [own, [`${format}/${file.replace(BOUND, '$1-cedar')}`, forCedar(text)]]
    : [own]
}

const replace = (outputs, isStale) => {
  const wanted = new Map(outputs)
  for (const file of filesIn(from('dist'))) {
    if (!wanted.has(file) && isStale(file)) fs.rmSync(from('dist', file))
  }
  for (const [file, text] of wanted) write(from('dist', file), text)
}

const compilers = {
  esm: (text, file) =>
    require('esbuild').transformSync(text, {
      loader: path.extname(file).slice(1),
      format: 'esm',
      sourcefile: file,
      jsx: 'automatic',
      target: 'es2022',
      charset: 'utf8',
    }).code,
  // In esbuild's CommonJS, each call to another file passes through two getters.
  cjs: (text, file) =>
    require('typescript').transpileModule(text, {
      fileName: file,
      compilerOptions: {
        module: 'commonjs',
        esModuleInterop: true,
        jsx: 'react-jsx',
        target: 'es2022',
      },
    }).outputText,
}

/** While it watches, only the file that has changed is compiled again. */
const compile = require('lodash/memoize')(
  (format, text, file) => compilers[format](text, file),
  (...parts) => parts.join()
)

const buildCode = () => {
  const outputs = ['esm', 'cjs'].flatMap((format) => [
    [
      `${format}/package.json`,
      `{ "type": "${format === 'esm' ? 'module' : 'commonjs'}", "sideEffects": ["*.css", "./*/index.js"] }\n`,
    ],
    ...sources().flatMap((file) => {
      const text = fs.readFileSync(from('src', file), 'utf8')
      const [, name] = /^(.+)\.tsx?$/.exec(file) ?? []
      if (!name) return outputsOf(format, file, text)
      const code = compile(format, withFileNames(text, file), file)
      return outputsOf(format, `${name}.js`, code)
    }),
  ])
  replace(outputs, (file) => !file.endsWith('.d.ts'))
}

const buildTypes = () => {
  const folder = from('.cache/types')
  fs.rmSync(folder, { recursive: true, force: true })
  const tsc = [
    require.resolve('typescript/bin/tsc'),
    '--project',
    home,
    '--outDir',
    folder,
  ]
  execFileSync(
    process.execPath,
    [...tsc, '--noEmit', 'false', '--declaration', '--emitDeclarationOnly'],
    {
      stdio: 'inherit',
    }
  )
  const outputs = filesIn(folder)
    .filter((file) => !COMMANDS.test(file) && !file.includes('typetest'))
    .flatMap((file) => {
      const text = fs
        .readFileSync(path.join(folder, file), 'utf8')
        .replace(/^import .*\.css';\n/gm, '')
      return ['esm', 'cjs'].flatMap((format) =>
        outputsOf(format, file, withFileNames(text, file))
      )
    })
  replace(outputs, (file) => file.endsWith('.d.ts'))
}

const ifChanged = (name, { output, build }) => {
  const hash = createHash('sha256').update(fs.readFileSync(from('build.mjs')))
  for (const file of sources())
    hash.update(file).update(fs.readFileSync(from('src', file)))
  const [stamp, digest] = [from('.cache', name), hash.digest('hex')]
  const isFresh =
    [stamp, from('dist', output)].every(fs.existsSync) &&
    fs.readFileSync(stamp, 'utf8') === digest
  if (isFresh) return false
  build()
  write(stamp, digest)
  return true
}

const CODE = { output: 'cjs/rules/index.js', build: buildCode }

if (process.argv.includes('--watch')) {
  let timer
  fs.watch(from('src'), { recursive: true }, () => {
    clearTimeout(timer)
    timer = setTimeout(() => {
      try {
        if (ifChanged('code', CODE)) process.send?.('built')
      } catch (error) {
        console.error(error.message)
      }
    }, 100)
  })
  process.on('disconnect', () => process.exit())
} else {
  try {
    ifChanged('code', CODE)
    if (!process.argv.includes('--no-types')) {
      ifChanged('declarations', {
        output: 'cjs/rules/index.d.ts',
        build: buildTypes,
      })
    }
  } catch (error) {
    // The compiler has printed its own.
    if (!error.status) console.error(error.message)
    process.exit(1)
  }
}
