import { command } from '../shell/command'

import { findApp, openApp } from './app'
import { linkCommon } from './link'

command({
  help: `
Usage: heartwood link

Points web/src/lib/common at api/src/lib/common. Git does not keep the link, so an app runs this after each install.`,
  run() {
    // An image installs with only the manifests, before there is anything to link.
    const here = openApp(process.cwd())
    if (here.has('yarn.lock') && !here.has('api/src/lib/common')) return
    linkCommon(findApp().root)
  },
})
