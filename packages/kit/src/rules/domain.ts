const NOT_IN_A_DOMAIN = /[^a-z\d.\-\u0080-\u{10ffff}]/iu

/**
 * The one stored spelling of a domain: lower case, in ASCII, as mail and DNS
 * need it. `Bücher.example` gives `xn--bcher-kva.example`. What cannot be a
 * domain comes back in lower case, for the rule to refuse.
 */
export const storedDomain = (domain: string): string => {
  if (/[^ -~]/.test(domain) && !NOT_IN_A_DOMAIN.test(domain)) {
    try {
      return new URL(`http://${domain}`).hostname
    } catch {
      // No domain, as below.
    }
  }
  return domain.toLowerCase()
}

/** The one stored spelling of an email address. */
export const storedEmail = (address: string): string => {
  const at = address.lastIndexOf('@') + 1
  return at === 0
    ? address
    : address.slice(0, at).toLowerCase().normalize('NFC') +
        storedDomain(address.slice(at))
}
