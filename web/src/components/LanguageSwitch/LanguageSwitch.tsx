import { LANGUAGES, switchLanguage } from 'src/language'
import { say } from 'src/lib/common/kit'
import { useLanguage } from 'src/lib/form'

const LanguageSwitch = () => (
  <select
    aria-label={say('Language')}
    value={useLanguage()?.code}
    onChange={({ target }) => switchLanguage(target.value)}
  >
    {LANGUAGES.map(({ code, name }) => (
      <option key={code} value={code} lang={code}>
        {name}
      </option>
    ))}
  </select>
)

export default LanguageSwitch
