import { findApp } from './app'
import { command } from './command'
import { linkCommon } from './link'

command({
  help: `
Usage: heartwood link

Points web/src/lib/common at api/src/lib/common. Git does not keep the link, so an app runs this after each install.`,
  run: () => linkCommon(findApp().root),
})
