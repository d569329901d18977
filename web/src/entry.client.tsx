import './zodConfig'

import { createRoot } from 'react-dom/client'

import App from './App'
import { showLanguage } from './language'
import Routes from './Routes'

const element = document.getElementById('redwood-app')
if (!element) throw new Error('index.html has no element #redwood-app')

// In English, if the language cannot be loaded.
showLanguage().finally(() =>
  createRoot(element).render(
    <App>
      <Routes />
    </App>
  )
)
