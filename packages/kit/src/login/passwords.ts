// Passwords in dbAuth's stored format, hashed off the main thread. dbAuth's own hashing holds every other request up.

import {
  randomBytes,
  scrypt,
  timingSafeEqual,
  type ScryptOptions,
} from 'node:crypto'
import { availableParallelism } from 'node:os'

import { Semaphore } from 'async-mutex'

import {
  extractHashingOptions,
  legacyHashPassword,
} from '@redwoodjs/auth-dbauth-api'

import type { Credentials } from './accounts'

const USUAL = { cost: 2 ** 14, blockSize: 8, parallelization: 1 }

// A core stays free for requests, and two of Node's four threads for files.
const turns = new Semaphore(availableParallelism() > 2 ? 2 : 1)

const hashOf = (
  password: string,
  salt: string,
  options: ScryptOptions
): Promise<string> =>
  turns.runExclusive(
    () =>
      new Promise((resolve, reject) =>
        scrypt(password.normalize('NFC'), salt, 32, options, (error, key) => {
          const { cost, blockSize, parallelization } = options
          if (error) reject(error)
          else
            resolve(
              [key.toString('hex'), cost, blockSize, parallelization].join('|')
            )
        })
      )
  )

export const credentialsFor = async (
  password: string,
  salt = randomBytes(32).toString('hex')
): Promise<Credentials> => ({
  salt,
  hashedPassword: await hashOf(password, salt, USUAL),
})

/** A hash of dbAuth's older kind, which is to be renewed. */
export const isOutdated = ({ hashedPassword }: Credentials): boolean =>
  !hashedPassword.includes('|')

/** It takes as long for nobody as for a user. */
export const isPasswordOf = async (
  user: Credentials | null,
  password: string
): Promise<boolean> => {
  const { salt = '', hashedPassword = '' } = user ?? {}
  const options = { ...USUAL, ...extractHashingOptions(hashedPassword) }
  const hashed = await hashOf(password, salt, options)
  const [given, stored] = [
    user && isOutdated(user) ? legacyHashPassword(password, salt)[0] : hashed,
    hashedPassword,
  ].map((each) => Buffer.from(each))
  return given.length === stored.length && timingSafeEqual(given, stored)
}
