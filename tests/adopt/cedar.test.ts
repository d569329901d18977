import assert from 'node:assert/strict'
import path from 'node:path'
import { test } from 'node:test'

import { cedarApp, toEsm } from '../support/apps'
import { openServed } from '../support/pages'
import { scratchFolder } from '../support/scratch'

import {
  adoptFromTarball,
  convertAndScaffold,
  useThePages,
  withStockScaffold,
} from './adopted'

const app = cedarApp(path.join(scratchFolder('cedar'), 'app'))

for (const modules of ['CommonJS', 'ESM']) {
  test(`a Cedar app in ${modules} adopts the kit, converts and scaffolds`, async () => {
    if (modules === 'ESM') {
      // The same install serves both.
      app.ok('git reset -q --hard stock && git clean -fdq')
      toEsm(app)
      app.ok('yarn install && yarn cedar prisma generate && git add -A', {
        YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
      })
    } else {
      await withStockScaffold(app, 'cedar')
      app.ok(
        'git -c user.name=t -c user.email=t@example.com commit -qm stock && git tag stock'
      )
    }
    adoptFromTarball(app)
    assert.match(app.read('api/src/lib/db.ts'), /withSqliteLock\(\s*new /)
    app.ok('git add -A')
    assert.match(
      await convertAndScaffold(app, 'ts'),
      /Files need a server file/
    )
    assert.equal(app.ok('git grep -l @redwoodjs api/src web/src || true'), '')
  })

  test(`in ${modules}, they pass its type check, tests and build`, async () => {
    app.ok('yarn cedar type-check')
    await app.push()
    assert.match(
      app.ok('yarn cedar test --no-watch --no-db-push', {
        CI: '1',
        NO_COLOR: '1',
      }),
      /NoteForm.test/
    )
    await app.push()
    app.ok('yarn cedar build')
  })

  test(`in ${modules}, the pages work`, async (t) => {
    const page = await openServed(t, app, 'cedar')
    await useThePages(page)
  })
}
