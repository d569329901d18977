// A rule is synchronous, and a file is not. So a file is read first, and the rule finds its content here.

import { shared } from './shared'
import { propertiesOf } from './unknown'

/** A new file: the browser's `File`, or what the server makes of an upload. */
export interface Upload {
  name: string
  size: number
  type: string
  arrayBuffer(): Promise<ArrayBuffer>
}

/** A file that is stored already. As a value, it says "keep it". */
export interface StoredFile {
  name: string
  type: string
  /** Its download, from the API's root. */
  url: string
}

export interface FileContent {
  /** Without a folder, and without characters that could disguise it. */
  name: string
  /** Judged by the bytes. */
  type: string
  bytes: Uint8Array
}

/** No JSON can pass for one. */
export const isUpload = (value: unknown): value is Upload =>
  typeof propertiesOf(value).arrayBuffer === 'function'

export const contents = shared(
  'uploads',
  () => new WeakMap<object, FileContent>()
)

/** What is in a new file, once it has been read. Undefined for any other value. */
export const contentOf = (value: unknown): FileContent | undefined =>
  contents.get(value as object)
