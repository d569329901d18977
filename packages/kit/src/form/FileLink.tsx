import type { StoredFile } from '../rules'
import { propertiesOf } from '../rules/unknown'

export const isPicture = (type: string): boolean =>
  /^image\/(png|jpeg|gif|webp|avif)$/.test(type)

/** A stored file's download, and with `shows` its picture. */
export const FileLink = ({
  file: { name, type, url },
  shows,
}: {
  file: StoredFile
  shows?: boolean
}) => {
  const address = `${propertiesOf(globalThis).RWJS_API_URL}/${url}`
  return (
    <>
      {shows && isPicture(type) && (
        <img className="hw-picture" src={address} alt="" />
      )}
      <a href={address} dir="auto">
        {name}
      </a>
    </>
  )
}
