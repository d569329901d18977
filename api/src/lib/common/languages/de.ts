// Machine-made, and not checked by a speaker.

import { de as kit } from 'heartwood-kit/languages/de'

import type { Language } from '../kit'

import { examples } from './deExamples'

const words = {
  Language: 'Sprache',
  People: 'Personen',
  Settings: 'Einstellungen',
  Logs: 'Protokolle',
  Admin: 'Verwaltung',
  'Page not found': 'Seite nicht gefunden',
  'There is nothing at this address.': 'Unter dieser Adresse gibt es nichts.',
  'Go to the home page': 'Zur Startseite',
  'The server could not finish this. Please try again.':
    'Der Server konnte das nicht abschließen. Bitte versuchen Sie es erneut.',
  'Too many requests. Please wait a minute and try again.':
    'Zu viele Anfragen. Bitte versuchen Sie es in einer Minute erneut.',
  'Log in to send more than 1 MB':
    'Melden Sie sich an, um mehr als 1 MB zu senden',
  'The request is larger than 1 MB': 'Die Anfrage ist größer als 1 MB',
  'The import is too large. Split it into several files':
    'Der Import ist zu groß. Teilen Sie ihn auf mehrere Dateien auf',
  'Log in': 'Anmelden',
  'Log out': 'Abmelden',
  'Sign up': 'Registrieren',
  'Create an account': 'Konto anlegen',
  'I have an account': 'Ich habe ein Konto',
  'Wrong email or password': 'E-Mail oder Passwort ist falsch',
  Name: 'Name',
  Age: 'Alter',
  'Account type': 'Kontoart',
  Individual: 'Privat',
  Business: 'Geschäftlich',
  'Company name': 'Firmenname',
  'Company name is required for a business':
    'Ein Unternehmen braucht einen Firmennamen',
  'Tax ID': 'Steuernummer',
  'Tax ID is required for a business':
    'Ein Unternehmen braucht eine Steuernummer',
  'I accept the terms': 'Ich akzeptiere die Bedingungen',
  'You must accept the terms': 'Sie müssen die Bedingungen akzeptieren',
  Password: 'Passwort',
  'New password': 'Neues Passwort',
  'Current password': 'Aktuelles Passwort',
  'Confirm password': 'Passwort bestätigen',
  '8 characters or more, with upper case, lower case and a digit':
    'Mindestens 8 Zeichen, mit Groß- und Kleinbuchstaben und einer Ziffer',
  '{label} must have an upper-case letter, a lower-case letter and a digit':
    '{label} muss einen Großbuchstaben, einen Kleinbuchstaben und eine Ziffer enthalten',
  'Passwords do not match': 'Die Passwörter stimmen nicht überein',
  'That is not your current password': 'Das ist nicht Ihr aktuelles Passwort',
  'Change password': 'Passwort ändern',
  'This logs you out everywhere else.':
    'Damit werden Sie überall sonst abgemeldet.',
  'Forgot your password?': 'Passwort vergessen?',
  'Reset your password': 'Passwort zurücksetzen',
  'Send a link': 'Link senden',
  Link: 'Link',
  'Ask for a new link': 'Neuen Link anfordern',
  'If this address is a member’s, a link is on its way to it.':
    'Wenn diese Adresse einem Mitglied gehört, ist ein Link dorthin unterwegs.',
  'Open this link to choose a new password. It works once, for an hour.':
    'Öffnen Sie diesen Link, um ein neues Passwort zu wählen. Er gilt einmal und eine Stunde lang.',
  'If you did not ask for it, you need do nothing.':
    'Wenn Sie ihn nicht angefordert haben, müssen Sie nichts tun.',
  'This link has expired or has been used. Ask for a new one':
    'Dieser Link ist abgelaufen oder wurde schon benutzt. Fordern Sie einen neuen an',
  'Mail is off here, so a password cannot be reset':
    'Der Mailversand ist hier ausgeschaltet, daher lässt sich kein Passwort zurücksetzen',
  'This logs you out everywhere.': 'Damit werden Sie überall abgemeldet.',
  'Password changed': 'Passwort geändert',
  Profile: 'Profil',
  'Profile saved': 'Profil gespeichert',
  'You are logged in as {email}': 'Sie sind als {email} angemeldet',
  Website: 'Website',
  'Threshold power in watts': 'Schwellenleistung in Watt',
}

/** The texts that every other language must have too. */
export type AppText = keyof typeof words

export const de: Language = {
  ...kit,
  words: {
    ...kit.words,
    ...words,
    ...examples,
  },
}
