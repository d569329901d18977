import {
  useEffect,
  useRef,
  useState,
  useSyncExternalStore,
  type ChangeEvent,
} from 'react'

import { contentOf, isBlank, type FieldInfo, type StoredFile } from '../rules'
import { phrase } from '../rules/language'
import { isUpload } from '../rules/uploads'
import { nameToSend, readUpload } from '../uploads/readUpload'

import { draftOf } from './Draft'
import { FileLink, isPicture } from './FileLink'
import { get, useFormState } from './framework'
import type { AnyForm, BoundControl, FormOf } from './types'
import { uploadProgress } from './uploadProgress'
import { useUnsettled } from './useUnsettled'

/** As a data address, which the content security policy allows. */
const Picture = ({ file }: { file: File }) => {
  const [address, setAddress] = useState<string>()
  useEffect(() => {
    const reader = new FileReader()
    reader.onload = () => setAddress(String(reader.result))
    reader.readAsDataURL(file)
    return () => reader.abort()
  }, [file])
  return address && <img className="hw-picture" src={address} alt="" />
}

const Progress = ({ name }: { name: string }) => {
  const share = useSyncExternalStore(
    uploadProgress.subscribe,
    uploadProgress.get
  )
  const { isSubmitting } = useFormState()
  return (
    isSubmitting && (
      <progress
        aria-label={phrase('Uploading {name}', { name })}
        value={share}
      />
    )
  )
}

/** A copy, since the file on the disk may change before it is sent. One that cannot be read stays, for its rule to refuse. */
const copyOf = async (chosen: File): Promise<File> => {
  try {
    const name = nameToSend(chosen.name)
    const copy = new File([await chosen.arrayBuffer()], name, {
      type: chosen.type,
    })
    await readUpload(copy)
    return copy
  } catch {
    return chosen
  }
}

/** By new file, the stored one that it is to replace. */
const replaced = new WeakMap<object, unknown>()

interface Props {
  form: FormOf<unknown>
  control: BoundControl
  info: FieldInfo
}

/** Chooses, shows, replaces and removes a file. */
export const FileControl = ({ form, control, info }: Props) => {
  const { value, onChange, onBlur, required, ref, ...input } = control
  const { max = 0, types } = info.file ?? {}
  const box = useRef<HTMLInputElement | null>(null)
  const latest = useRef<File>()
  const unsettle = useUnsettled(form, input.name)
  useEffect(
    () => () => {
      // Its row may have moved, and its path be another's.
      latest.current = undefined
      unsettle(undefined)
    },
    [unsettle]
  )

  const isNew =
    isUpload(value) && get(draftOf(form as AnyForm).start, input.name) !== value
  const stored = isNew ? replaced.get(value) : value

  const choose = async ({
    target,
  }: ChangeEvent<HTMLInputElement>): Promise<void> => {
    const chosen = target.files?.[0]
    if (!chosen) return
    // Or choosing the same file again, now changed, would be no change.
    target.value = ''
    latest.current = chosen
    unsettle({})
    replaced.set(chosen, stored)
    onChange(chosen)

    const file = chosen.size > max ? chosen : await copyOf(chosen)
    if (latest.current !== chosen) return
    replaced.set(file, stored)
    onBlur()
    onChange(file)
    unsettle(undefined)
  }
  /** Removing a replacement brings the stored file back. */
  const remove = (): void => {
    latest.current = undefined
    box.current?.focus()
    onChange((isNew && stored) || null)
    unsettle(undefined)
  }
  const { name = '' } = contentOf(value) ?? ((value || {}) as { name?: string })
  const isRemovable = !required || (isNew && !isBlank(stored))

  return (
    <>
      {!isBlank(value) && (
        <div className="hw-file">
          {isPicture(contentOf(value)?.type ?? '') && (
            <Picture file={value as File} />
          )}
          {isUpload(value) ? (
            <bdi>{name}</bdi>
          ) : (
            <FileLink file={value as StoredFile} shows />
          )}
          {isRemovable && !input.disabled && (
            <button
              type="button"
              className="hw-button"
              aria-label={phrase('Remove {noun}', { noun: name })}
              onClick={remove}
            >
              {phrase('Remove')}
            </button>
          )}
          {isUpload(value) && <Progress name={name} />}
        </div>
      )}
      <input
        {...input}
        ref={(element) => {
          box.current = element
          ref(element)
        }}
        type="file"
        className="hw-file-input"
        required={required && isBlank(value)}
        accept={types?.join()}
        onChange={choose}
      />
    </>
  )
}
