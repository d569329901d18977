// Machine-made, and not checked by a speaker.

import { de as zod } from 'zod/v4/locales'

import type { Language } from '../language'

const words = {
  // Rules
  '{label} is required': '{label} ist erforderlich',
  '{label} must be text': '{label} muss Text sein',
  '{label} must be a number': '{label} muss eine Zahl sein',
  '{label} must be a whole number': '{label} muss eine ganze Zahl sein',
  '{label} must be yes or no': '{label} muss Ja oder Nein sein',
  '{label} must be a date': '{label} muss ein Datum sein',
  '{label} must be a list': '{label} muss eine Liste sein',
  '{label} must be an object': '{label} muss ein Objekt sein',
  '{label} must be {limit} characters':
    '{label} muss {limit} Zeichen lang sein',
  '{label} must have {limit} entries': '{label} muss {limit} Einträge haben',
  '{label} must be {limit}': '{label} muss {limit} sein',
  'at least {number}': 'mindestens {number}',
  'at most {number}': 'höchstens {number}',
  'more than {number}': 'mehr als {number}',
  'less than {number}': 'weniger als {number}',
  '{label} must be one of: {values}':
    '{label} muss einer dieser Werte sein: {values}',
  '{label} must be a valid value': '{label} muss ein gültiger Wert sein',
  'Must be a valid email': 'Muss eine gültige E-Mail-Adresse sein',
  '{label} is not valid': '{label} ist ungültig',
  'This field is not expected': 'Dieses Feld ist nicht vorgesehen',
  '{label} could mean two things, {one} or {other}. Type the one that you mean':
    '{label} kann zweierlei bedeuten, {one} oder {other}. Geben Sie ein, was Sie meinen',
  '{label} has more digits than can be stored':
    '{label} hat mehr Stellen, als gespeichert werden können',
  '{label} must be a valid date and time':
    '{label} muss ein gültiges Datum mit Uhrzeit sein',
  '{label} must be a valid date': '{label} muss ein gültiges Datum sein',
  '{label} must be a date with no time':
    '{label} muss ein Datum ohne Uhrzeit sein',
  '{label} must be valid JSON, at most {depth} levels deep':
    '{label} muss gültiges JSON mit höchstens {depth} Ebenen sein',
  '{label} must be at least {min} characters':
    '{label} muss mindestens {min} Zeichen lang sein',
  '{label} must be at most {max} characters':
    '{label} darf höchstens {max} Zeichen lang sein',
  '{label} must be at least {min}': '{label} muss mindestens {min} sein',
  '{label} must be at most {max}': '{label} darf höchstens {max} sein',
  '{label} must be more than {above}': '{label} muss größer als {above} sein',
  '{label} can have at most {places} decimal places':
    '{label} darf höchstens {places} Nachkommastellen haben',
  '{label} can have at most {digits} digits':
    '{label} darf höchstens {digits} Stellen haben',
  '{label} is too large': '{label} ist zu groß',
  '{label} must have at least {count} entry':
    '{label} muss mindestens {count} Eintrag haben',
  '{label} must have at least {count} entries':
    '{label} muss mindestens {count} Einträge haben',
  '{label} must have at most {count} entry':
    '{label} darf höchstens {count} Eintrag haben',
  '{label} must have at most {count} entries':
    '{label} darf höchstens {count} Einträge haben',
  '{label} contains a character that cannot be saved':
    '{label} enthält ein Zeichen, das nicht gespeichert werden kann',
  '{label} must be a web address that starts with http:// or https://':
    '{label} muss eine Webadresse sein, die mit http:// oder https:// beginnt',
  '{label} must be digits, with spaces, +, - or brackets if you like':
    '{label} muss aus Ziffern bestehen, wahlweise mit Leerzeichen, +, - oder Klammern',
  '{label} must be a valid id': '{label} muss eine gültige ID sein',

  // Labels that the kit gives, and those of the usual columns
  Input: 'Dieser Wert',
  Field: 'Feld',
  Limit: 'Anzahl',
  Offset: 'Beginn',
  Sort: 'Sortierung',
  Key: 'Schlüssel',
  'Dry run': 'Probelauf',
  Id: 'ID',
  Email: 'E-Mail',
  Phone: 'Telefon',
  'Created at': 'Erstellt am',
  'Updated at': 'Geändert am',

  // The server
  'Validation failed': 'Die Eingabe ist ungültig',
  '{label} has the wrong type or format':
    '{label} hat den falschen Typ oder das falsche Format',
  'This row was not found. It may have been removed':
    'Diese Zeile wurde nicht gefunden. Vielleicht wurde sie entfernt',
  'Something that this refers to no longer exists':
    'Etwas, worauf dies verweist, gibt es nicht mehr',
  '{label} was not found': '{label} wurde nicht gefunden',
  'This cannot be changed while other records refer to it':
    'Dies kann nicht geändert werden, solange andere Einträge darauf verweisen',
  '{label} cannot be changed while other records refer to it':
    '{label} kann nicht geändert werden, solange andere Einträge darauf verweisen',
  'This cannot be deleted while other records refer to it':
    'Dies kann nicht gelöscht werden, solange andere Einträge darauf verweisen',
  'A value is too long to be stored': 'Ein Wert ist zu lang zum Speichern',
  '{label} is too long to be stored': '{label} ist zu lang zum Speichern',
  'A number is too large to be stored': 'Eine Zahl ist zu groß zum Speichern',
  '{label} is too large to be stored': '{label} ist zu groß zum Speichern',
  '{label} is already taken': '{label} ist bereits vergeben',
  'This combination of {labels} is already taken':
    'Diese Kombination aus {labels} ist bereits vergeben',
  and: 'und',
  'This already exists': 'Das gibt es bereits',
  'That record was not found': 'Dieser Eintrag wurde nicht gefunden',
  'The body is not valid JSON': 'Der Inhalt ist kein gültiges JSON',
  'Filter must be by: {names}': 'Gefiltert werden kann nach: {names}',
  'Log in to do this': 'Melden Sie sich dafür an',
  'This was saved already, without your later changes. Save again to add it a second time':
    'Das wurde bereits gespeichert, ohne Ihre späteren Änderungen. Speichern Sie erneut, um es ein zweites Mal anzulegen',
  'This may have been saved already. Look for it before you save again':
    'Das wurde womöglich schon gespeichert. Sehen Sie nach, bevor Sie erneut speichern',
  'This is still being saved. Please try again in a moment':
    'Das wird noch gespeichert. Bitte versuchen Sie es gleich noch einmal',
  '{label} has too many entries to be replaced or exported whole':
    '{label} hat zu viele Einträge, um ganz ersetzt oder exportiert zu werden',
  'Only the first {count} are shown here. The others stay as they are':
    'Hier stehen nur die ersten {count}. Die übrigen bleiben, wie sie sind',
  'The server found {count} problems, and has named the first {shown}':
    'Der Server hat {count} Probleme gefunden und die ersten {shown} genannt',

  // Access
  'You are not allowed to do this': 'Dazu sind Sie nicht berechtigt',
  'You cannot give yourself more access':
    'Sie können sich nicht selbst mehr Rechte geben',
  'You are not allowed to choose this {noun}':
    'Diese Auswahl für {noun} ist Ihnen nicht erlaubt',
  '{label} cannot be this record itself':
    '{label} kann nicht dieser Eintrag selbst sein',
  '{label} cannot be changed': '{label} kann nicht geändert werden',
  'The last manager cannot leave or step down':
    'Die letzte verwaltende Person kann weder austreten noch zurücktreten',
  'Leave your team before you create another':
    'Verlassen Sie Ihr Team, bevor Sie ein neues anlegen',
  'Nobody with this email can be added':
    'Mit dieser E-Mail-Adresse kann niemand hinzugefügt werden',
  'This person has been added already':
    'Diese Person wurde bereits hinzugefügt',
  Hidden: 'Verborgen',
  '{name} (deleted)': '{name} (gelöscht)',
  'No access': 'Kein Zugriff',
  Saved: 'Gespeichert',
  'Remove {noun}': '{noun} entfernen',
  'Input is nested more than {depth} levels deep':
    'Die Eingabe ist tiefer als {depth} Ebenen verschachtelt',
  'Input has more than {count} entries':
    'Die Eingabe hat mehr als {count} Einträge',

  // Forms
  Yes: 'Ja',
  No: 'Nein',
  'Choose…': 'Auswählen…',
  None: 'Keine Angabe',
  Save: 'Speichern',
  'Saving…': 'Wird gespeichert…',
  'Add {noun}': '{noun} hinzufügen',
  Remove: 'Entfernen',
  'Remove {noun} {number}': '{noun} {number} entfernen',
  'The options could not be loaded': 'Die Auswahl konnte nicht geladen werden',
  'JSON, such as {example}': 'JSON, etwa {example}',
  'One on each line': 'Ein Eintrag pro Zeile',
  'The server could not be reached. Please try again.':
    'Der Server ist nicht erreichbar. Bitte versuchen Sie es erneut.',
  'Your changes are not saved. Leave this page?':
    'Ihre Änderungen sind nicht gespeichert. Seite verlassen?',

  // Pages
  'New {noun}': '{noun} anlegen',
  Edit: 'Bearbeiten',
  'Edit {noun}': '{noun} bearbeiten',
  Delete: 'Löschen',
  'Delete {noun}': '{noun} löschen',
  'Delete {noun}?': '{noun} löschen?',
  'This cannot be undone.': 'Das lässt sich nicht rückgängig machen.',
  Cancel: 'Abbrechen',
  '{name} created': '{name} angelegt',
  '{name} saved': '{name} gespeichert',
  '{name} deleted': '{name} gelöscht',
  Search: 'Suchen',
  'Filter by {name}': 'Nach {name} filtern',
  All: 'Alle',
  Actions: 'Aktionen',
  Pages: 'Seiten',
  '{from}–{to} of {count}': '{from}–{to} von {count}',
  Previous: 'Zurück',
  Next: 'Weiter',
  'Nothing here yet': 'Noch keine Einträge',
  'Skip to content': 'Zum Inhalt springen',
  Site: 'Website',
  'Choose columns': 'Spalten wählen',
  'More for {noun}': 'Mehr zu {noun}',
  '{done} of {count}': '{done} von {count}',
  'Select all {count}': 'Alle {count} auswählen',
  'Clear the selection': 'Auswahl aufheben',
  'Import and export': 'Import und Export',
  'Only the first {count} are shown': 'Nur die ersten {count} werden gezeigt',
  'What you add will show here.': 'Was Sie anlegen, erscheint hier.',
  'Nothing matches': 'Keine Treffer',
  'Try a different search.': 'Versuchen Sie eine andere Suche.',
  'Loading…': 'Wird geladen…',
  'Not found': 'Nicht gefunden',
  'It may have been deleted, or the address may be wrong.':
    'Vielleicht wurde es gelöscht, oder die Adresse ist falsch.',
  'This could not be loaded': 'Das konnte nicht geladen werden',
  'Try again': 'Erneut versuchen',

  // Import and export
  Export: 'Exportieren',
  'Exporting…': 'Wird exportiert…',
  Import: 'Importieren',
  'Import {noun}': '{noun} importieren',
  'Download an example file': 'Beispieldatei herunterladen',
  'Up to {count} rows and {size} MB, under a row of headings':
    'Bis zu {count} Zeilen und {size} MB, unter einer Zeile mit Überschriften',
  'There are more than {count} rows. Split them into several files':
    'Es sind mehr als {count} Zeilen. Teilen Sie sie auf mehrere Dateien auf',
  'The file is larger than {size} MB. Split it into several':
    'Die Datei ist größer als {size} MB. Teilen Sie sie auf',
  'There are more than {count} columns': 'Es sind mehr als {count} Spalten',
  'This is not a CSV file': 'Das ist keine CSV-Datei',
  'Row {row} has a quotation mark that is not closed properly':
    'In Zeile {row} ist ein Anführungszeichen nicht richtig geschlossen',
  'The file has no rows': 'Die Datei hat keine Zeilen',
  'Row {row} is taken for a title, and left out':
    'Zeile {row} gilt als Titel und wird ausgelassen',
  'Match the columns to fields': 'Spalten den Feldern zuordnen',
  'Do not import': 'Nicht importieren',
  'Not imported: {names}': 'Wird nicht importiert: {names}',
  'Two columns are matched to {label}':
    'Dem Feld {label} sind zwei Spalten zugeordnet',
  'No column is matched to {label}, which is required':
    'Dem Pflichtfeld {label} ist keine Spalte zugeordnet',
  'No column is matched to a field': 'Keine Spalte ist einem Feld zugeordnet',
  'Which is the decimal mark in numbers such as {cell}?':
    'Was ist das Dezimalzeichen in Zahlen wie {cell}?',
  'The point': 'Der Punkt',
  'The comma': 'Das Komma',
  'Which comes first in dates such as {cell}?':
    'Was steht in einem Datum wie {cell} zuerst?',
  'The day': 'Der Tag',
  'The month': 'Der Monat',
  'Which time zone are times such as {cell} in?':
    'In welcher Zeitzone gelten Zeiten wie {cell}?',
  'Universal time (UTC)': 'Weltzeit (UTC)',
  'Is “{cell}” one entry, or several?':
    'Ist „{cell}“ ein Eintrag, oder sind es mehrere?',
  'Several entries': 'Mehrere Einträge',
  'One entry': 'Ein Eintrag',
  'This row has more cells than the header':
    'Diese Zeile hat mehr Zellen als die Kopfzeile',
  'An earlier row has the same value': 'Eine frühere Zeile hat denselben Wert',
  'Checked {done} of {count} rows': '{done} von {count} Zeilen geprüft',
  'Rows with problems: {count}. Nothing is imported until all are corrected':
    'Zeilen mit Problemen: {count}. Importiert wird erst, wenn alle korrigiert sind',
  Row: 'Zeile',
  Column: 'Spalte',
  Value: 'Wert',
  Problem: 'Problem',
  'Show more': 'Mehr anzeigen',
  'How the first rows will be saved': 'So werden die ersten Zeilen gespeichert',
  'Import {count} row': '{count} Zeile importieren',
  'Import {count} rows': '{count} Zeilen importieren',
  'Rows imported: {count}': 'Importierte Zeilen: {count}',
  'You have imported these rows already':
    'Sie haben diese Zeilen bereits importiert',
  'Import them again': 'Noch einmal importieren',
  'This workbook cannot be read. Save it as .xlsx with no password, or as “CSV UTF-8”':
    'Diese Arbeitsmappe ist nicht lesbar. Speichern Sie sie als .xlsx ohne Kennwort oder als „CSV UTF-8“',
  'The workbook unpacks to more than {size} MB. Split it into several':
    'Die Arbeitsmappe ist entpackt größer als {size} MB. Teilen Sie sie auf',
  'Cell {place} has a formula with no result. Open the workbook and save it':
    'Zelle {place} hat eine Formel ohne Ergebnis. Öffnen und speichern Sie die Arbeitsmappe',
  'The workbook has these sheets: {names}':
    'Die Arbeitsmappe hat diese Blätter: {names}',
  'Of the workbook’s sheets, only “{name}” is read':
    'Von den Blättern der Arbeitsmappe wird nur „{name}“ gelesen',
  'Hidden rows are read too: {count}':
    'Ausgeblendete Zeilen werden mitgelesen: {count}',
  'It is right as it is': 'Es stimmt so',
  'Is the row that starts with “{cell}” a row of headings?':
    'Ist die Zeile, die mit „{cell}“ beginnt, eine Überschriftenzeile?',
  'No, import it too': 'Nein, auch importieren',
  'The last row, “{cell}”, looks like a total':
    'Die letzte Zeile, „{cell}“, sieht wie eine Summe aus',
  'Leave it out': 'Weglassen',
  'Import it too': 'Auch importieren',
  'A quotation mark seems to have joined several rows into the cell “{cell}”. If so, correct the file':
    'Ein Anführungszeichen scheint mehrere Zeilen zur Zelle „{cell}“ verbunden zu haben. Wenn ja, korrigieren Sie die Datei',
  'How is {cell} to be stored?': 'Wie soll {cell} gespeichert werden?',
  'Which date is {cell}?': 'Welches Datum ist {cell}?',
  'What does “{cell}” stand for?': 'Wofür steht „{cell}“?',
  'No value': 'Kein Wert',
  'This very text': 'Genau dieser Text',
  'A spreadsheet seems to have cut digits off {cell}. If so, correct the file':
    'Eine Tabellenkalkulation scheint von {cell} Ziffern abgeschnitten zu haben. Wenn ja, korrigieren Sie die Datei',
  'It has several currencies ({cell}), and only the numbers are stored':
    'Es gibt mehrere Währungen ({cell}), und nur die Zahlen werden gespeichert',
  'Import the numbers': 'Die Zahlen importieren',
  '“{cell}” is one record’s name and another’s key. Which does the column hold?':
    '„{cell}“ ist der Name eines Eintrags und der Schlüssel eines anderen. Was enthält die Spalte?',
  Names: 'Namen',
  Keys: 'Schlüssel',
  '{date}, and none is in the future':
    '{date}, und keines liegt in der Zukunft',
  '{label} is in the hour that is skipped when the clocks go forward':
    '{label} liegt in der Stunde, die bei der Zeitumstellung übersprungen wird',
  'Some of these records have just been changed. Look at the preview again':
    'Einige dieser Einträge wurden gerade geändert. Prüfen Sie die Vorschau erneut',
  'This import only creates rows, with relations by their keys':
    'Dieser Import legt nur Zeilen an, mit Beziehungen über ihre Schlüssel',
  'Several records have this value': 'Mehrere Einträge haben diesen Wert',
  'The name and the key of {label} disagree. Give one of them, or neither for none':
    'Name und Schlüssel von {label} passen nicht zusammen. Geben Sie eines an, oder keines für „kein Wert“',
  '“{text}” is one record’s name and another’s key':
    '„{text}“ ist der Name eines Eintrags und der Schlüssel eines anderen',
  'Several records have this name. Write the one that you mean: {names}':
    'Mehrere Einträge haben diesen Namen. Schreiben Sie den gemeinten: {names}',
  '{label} “{text}” was not found': '{label} „{text}“ wurde nicht gefunden',
  'Someone has changed this record since the export. Export it again':
    'Jemand hat diesen Eintrag seit dem Export geändert. Exportieren Sie ihn erneut',
  'Options for {label}': 'Auswahl für {label}',
  'Chosen for {label}': 'Gewählt für {label}',
  'There may be more. Type to narrow the list':
    'Es kann weitere geben. Tippen Sie, um die Liste einzugrenzen',
  'Move {noun} {number} up': '{noun} {number} nach oben',
  'Move {noun} {number} down': '{noun} {number} nach unten',
  'Now {noun} {number}': 'Jetzt {noun} {number}',
  '{count}, and some that you cannot see':
    '{count}, und einige, die Sie nicht sehen können',
  'some that you cannot see': 'einige, die Sie nicht sehen können',
  'In the way:': 'Im Weg:',
  'These are deleted too:': 'Diese werden mitgelöscht:',
  'These stay, and lose their link to it:':
    'Diese bleiben und verlieren die Verknüpfung:',
  'What goes with it could not be found out':
    'Was mitgelöscht wird, ließ sich nicht ermitteln',
  'Deleted: {count}': 'Gelöscht: {count}',
  'Not deleted:': 'Nicht gelöscht:',
  'Delete selected': 'Auswahl löschen',
  'Export selected': 'Auswahl exportieren',
  'Selected rows': 'Ausgewählte Zeilen',
  'Selected: {count}': 'Ausgewählt: {count}',
  'Select {noun}': '{noun} auswählen',
  '{name} (former member)': '{name} (früheres Mitglied)',
  'Row {number} has the same value': 'Zeile {number} hat denselben Wert',
  'Switch {noun}': '{noun} wechseln',
  'What belonged to another team has been taken out':
    'Was zu einem anderen Team gehörte, wurde entfernt',
  'You are not allowed to change this here': 'Das dürfen Sie hier nicht ändern',
  'This stays as it was first saved':
    'Das bleibt, wie es zuerst gespeichert wurde',
  'You may read this, but not change it':
    'Sie dürfen dies lesen, aber nicht ändern',
  'Leave {team}': '{team} verlassen',
  'Leave {team}?': '{team} verlassen?',
  'You will need an invitation to come back.':
    'Für eine Rückkehr brauchen Sie eine Einladung.',
  'They will need an invitation to come back.':
    'Für eine Rückkehr ist eine Einladung nötig.',
  'Remove {noun} from {team}?': '{noun} aus {team} entfernen?',
  'You have left {team}': 'Sie haben {team} verlassen',
  '{name} removed': '{name} entfernt',
  'Role: {role}': 'Rolle: {role}',
  '{label} is computed, and cannot be set':
    '{label} wird berechnet und kann nicht gesetzt werden',
  '{label} changes only by an action':
    '{label} ändert sich nur durch eine Aktion',
  'This cannot be done while it is {state}':
    'Das geht nicht im Zustand {state}',
  'This cannot be changed while it is {state}':
    'Das kann im Zustand {state} nicht geändert werden',
  'This cannot be changed while its {noun} is {state}':
    'Das kann nicht geändert werden, solange {noun} im Zustand {state} ist',
  'This has a number, and cannot be deleted':
    'Das hat eine Nummer und kann nicht gelöscht werden',
  'This overlaps with another {noun}':
    'Das überschneidet sich mit einem anderen Eintrag ({noun})',
  'Show the figures': 'Zahlen anzeigen',
  Count: 'Anzahl',
  '{name} is there already': '{name} ist schon vorhanden',
  '{name} has been deleted since': '{name} wurde inzwischen gelöscht',
  '{name}: {label} is no longer stored':
    '{name}: {label} wird nicht mehr gespeichert',
  '{name} has been changed since': '{name} wurde inzwischen geändert',
  '{name}: {label} has been changed since':
    '{name}: {label} wurde inzwischen geändert',
  'This has been undone already': 'Das wurde schon rückgängig gemacht',
  'This cannot be undone, because a file goes with it.':
    'Das lässt sich nicht rückgängig machen, weil eine Datei mit gelöscht wird.',
  'This cannot be undone, because a secret goes with it.':
    'Das lässt sich nicht rückgängig machen, weil ein geheimer Wert mit gelöscht wird.',
  'You can undo this afterwards.': 'Das lässt sich danach rückgängig machen.',
  'The system': 'Das System',
  'A visitor': 'Ein Gast',
  Someone: 'Jemand',
  'A former member': 'Ein ehemaliges Mitglied',
  Undo: 'Rückgängig',
  'Undoing…': 'Wird rückgängig gemacht …',
  Undone: 'Rückgängig gemacht',
  'Not undone:': 'Nicht rückgängig gemacht:',
  Deleted: 'Gelöscht',
  Changed: 'Geändert',
  Created: 'Angelegt',
  Restored: 'Wiederhergestellt',
  'by an import': 'durch einen Import',
  'by an invitation': 'durch eine Einladung',
  'by an undo': 'durch Rückgängigmachen',
  'Not recorded': 'Nicht aufgezeichnet',
  'added {names}': '{names} hinzugefügt',
  'removed {names}': '{names} entfernt',
  'from “{before}” to “{after}”': 'von „{before}“ zu „{after}“',
  Newer: 'Neuere',
  Older: 'Ältere',
  'Recently deleted': 'Kürzlich gelöscht',
  History: 'Verlauf',
  'This has been done too often. Please try again later.':
    'Das wurde zu oft getan. Bitte später noch einmal versuchen.',
  'Reference: {id}': 'Kennung: {id}',
  'set to “{after}”': 'auf „{after}“ gesetzt',
  'emptied, from “{before}”': 'geleert, vorher „{before}“',
  'Undo the whole import': 'Den ganzen Import rückgängig machen',
  'One of these is required: {labels}':
    'Eines davon ist erforderlich: {labels}',
  '{name} needs another manager first':
    '{name} braucht zuerst eine andere Leitung',
  'You have asked for many links. Try again in an hour':
    'Sie haben viele Links angefordert. Versuchen Sie es in einer Stunde wieder',
  'Confirm your email address': 'Bestätigen Sie Ihre E-Mail-Adresse',
  'Open this link to confirm your address. It works for a day.':
    'Öffnen Sie diesen Link, um Ihre Adresse zu bestätigen. Er gilt einen Tag.',
  'Your email address has been changed': 'Ihre E-Mail-Adresse wurde geändert',
  'Your account now has the address {email}. If that was not your doing, tell the site’s operator at once.':
    'Ihr Konto hat jetzt die Adresse {email}. Waren das nicht Sie, sagen Sie es sofort dem Betreiber der Website.',
  'First make someone else a manager of:':
    'Übertragen Sie zuerst jemand anderem die Leitung von:',
  'Your login and your profile go. This cannot be undone.':
    'Ihr Zugang und Ihr Profil werden gelöscht. Das lässt sich nicht rückgängig machen.',
  'Nobody else is in these, so they go with all they hold:':
    'Hier ist sonst niemand, daher wird alles mitgelöscht:',
  'Another manager takes over:': 'Eine andere Leitung übernimmt:',
  'These stay, under your name as a former member:':
    'Dies bleibt, unter Ihrem Namen als früheres Mitglied:',
  'Close account': 'Konto schließen',
  'Change email': 'E-Mail ändern',
  'New email': 'Neue E-Mail',
  'It changes once you open the link that is sent to it.':
    'Sie gilt, sobald Sie den Link öffnen, der an sie geschickt wird.',
  'The link has been sent': 'Der Link wurde gesendet',
  Account: 'Konto',
  '{email} is confirmed': '{email} ist bestätigt',
  'Open the link that has been sent to {email}':
    'Öffnen Sie den Link, der an {email} geschickt wurde',
  'Send it again': 'Erneut senden',
  'Select all on this page': 'Alle auf dieser Seite auswählen',
  '{label} (key)': '{label} (Schlüssel)',
  Version: 'Version',
  '{label}, from': '{label}, von',
  '{label}, to': '{label}, bis',
  'More filters': 'Mehr Filter',
  'Fewer filters': 'Weniger Filter',
  'Clear filters': 'Filter zurücksetzen',
  Menu: 'Menü',
  'CSV or Excel file': 'CSV- oder Excel-Datei',
  Sheet: 'Blatt',
  'Does the file change records that exist?':
    'Ändert die Datei vorhandene Einträge?',
  'Yes, find them by {label}': 'Ja, über {label} zuordnen',
  'No, every row is new': 'Nein, jede Zeile ist neu',
  'New: {created}. Changed: {updated}. Unchanged: {unchanged}.':
    'Neu: {created}. Geändert: {updated}. Unverändert: {unchanged}.',
  'Changed by someone since the export, but not in the file, and left alone: {newer}.':
    'Seit dem Export von jemandem geändert, aber nicht in der Datei, und so belassen: {newer}.',
  'What changes': 'Was sich ändert',
  'What changes in the first {count} rows':
    'Was sich in den ersten {count} Zeilen ändert',
  Now: 'Jetzt',
  'After the import': 'Nach dem Import',
  'How the first new rows will be saved':
    'So werden die ersten neuen Zeilen gespeichert',
  '{size} KB': '{size} KB',
  '{size} MB': '{size} MB',
  'Up to {size}': 'Bis zu {size}',
  '{label} must be at most {size}': '{label} darf höchstens {size} groß sein',
  '{label} must be a file': '{label} muss eine Datei sein',
  '{label} has not been read': '{label} wurde nicht gelesen',
  '{label} is empty': '{label} ist leer',
  '{label} must have a name of at most {max} characters':
    'Der Name von {label} darf höchstens {max} Zeichen lang sein',
  '{label} must be of one of these types: {types}':
    '{label} muss einen dieser Typen haben: {types}',
  'The files must be at most {size} together. Save some of them first':
    'Die Dateien dürfen zusammen höchstens {size} groß sein. Speichern Sie zuerst einen Teil',
  'Uploading {name}': '{name} wird hochgeladen',
  'Choose {label} from the list': 'Wählen Sie {label} aus der Liste',
  'You are not logged in. Your login may have ended':
    'Sie sind nicht angemeldet. Ihre Anmeldung ist vielleicht abgelaufen',
  'Log in in a new tab, then try again here':
    'Melden Sie sich in einem neuen Tab an, und versuchen Sie es dann hier erneut',
  'This was saved already': 'Dies wurde bereits gespeichert',
  'Numbers such as {cell} have more decimal places than can be stored. Store them as they are shown?':
    'Zahlen wie {cell} haben mehr Nachkommastellen, als gespeichert werden können. So speichern, wie sie angezeigt werden?',
  'Cells such as “{cell}” look like what a spreadsheet makes of the stored value':
    'Zellen wie „{cell}“ sehen aus wie das, was eine Tabellenkalkulation aus dem gespeicherten Wert macht',
  'Keep “{stored}”, and the like': '„{stored}“ und ähnliche behalten',
  'Store them as they are in the file':
    'So speichern, wie sie in der Datei stehen',
  '{label} cannot be a record that is under this one':
    '{label} darf kein Datensatz sein, der unter diesem liegt',
  'A value is too long for a workbook. Export it as CSV':
    'Ein Wert ist zu lang für eine Arbeitsmappe. Exportieren Sie als CSV',
  'Export as CSV': 'Als CSV exportieren',
  'Export selected as CSV': 'Auswahl als CSV exportieren',
  'You are not allowed to set {label}': 'Sie dürfen {label} nicht festlegen',
  'You are not allowed to sort by {label}':
    'Sie dürfen nicht nach {label} sortieren',
  'This asks for too many rows at once': 'Das sind zu viele Zeilen auf einmal',
  '{label} cannot be above your own':
    '{label} darf nicht höher sein als Ihre eigene',
  'You have sent many invitations. Try again in an hour':
    'Sie haben viele Einladungen verschickt. Versuchen Sie es in einer Stunde erneut',
  'You have been invited': 'Sie wurden eingeladen',
  'Open this link to join “{name}”. It works once, for a week.':
    'Öffnen Sie diesen Link, um „{name}“ beizutreten. Er gilt einmal und eine Woche lang.',
  'If you do not want to join, you need do nothing.':
    'Wenn Sie nicht beitreten möchten, müssen Sie nichts tun.',
  'This invitation is for {email}': 'Diese Einladung gilt für {email}',
  'Leave your team before you join another':
    'Verlassen Sie Ihr Team, bevor Sie einem anderen beitreten',
  Invitations: 'Einladungen',
  Invitation: 'Einladung',
  Invite: 'Einladen',
  'Invitation made': 'Einladung erstellt',
  'Mail is off here. Pass this link on yourself. It is shown only once':
    'E-Mail ist hier ausgeschaltet. Geben Sie diesen Link selbst weiter. Er wird nur einmal angezeigt',
  Withdraw: 'Zurückziehen',
  'Withdraw the invitation of {email}': 'Einladung für {email} zurückziehen',
  'Until {date}': 'Bis {date}',
  'Join {name}': '{name} beitreten',
  'Log out, and open the link again as that person':
    'Melden Sie sich ab und öffnen Sie den Link erneut als diese Person',
  'If someone else has signed up with your address, reset its password.':
    'Falls sich jemand anderes mit Ihrer Adresse registriert hat, setzen Sie das Passwort zurück.',
  'Change a person’s role': 'Rolle einer Person ändern',
  'There is no {noun} yet, and this needs one.': 'Dafür fehlt noch: {noun}.',
  Create: 'Erstellen',
  'This link has expired or has been used. Ask for a new one':
    'Dieser Link ist abgelaufen oder wurde schon benutzt. Fordern Sie einen neuen an',
  'Log in': 'Anmelden',
  'Sign up': 'Registrieren',
  'Forgot your password?': 'Passwort vergessen?',
  'Not done:': 'Nicht ausgeführt:',
  'Add the first one': 'Den ersten Eintrag anlegen',
  'What others share with you will show here.':
    'Was andere mit Ihnen teilen, erscheint hier.',
  '{label} cannot be changed while this holds something that you may not read':
    '{label} kann nicht geändert werden, solange dies etwas enthält, das Sie nicht lesen dürfen',
  'Its sender can no longer invite. Invite them again':
    'Wer sie geschickt hat, darf nicht mehr einladen. Laden Sie erneut ein',
  'Its email was refused. Check the address':
    'Ihre E-Mail wurde abgelehnt. Prüfen Sie die Adresse',
  'This file is not in Unicode. Which of these reads right?':
    'Diese Datei ist nicht in Unicode. Was davon liest sich richtig?',
  'Row {row} has an invisible character (NUL) that cannot be saved':
    'Zeile {row} enthält ein unsichtbares Zeichen (NUL), das nicht gespeichert werden kann',
  'Download the file with its problems':
    'Datei mit ihren Problemen herunterladen',
  Problems: 'Probleme',
  'This import is for {name}': 'Dieser Import gilt für {name}',
  'Not changed in the file, and passed over because they are deleted or elsewhere: {gone}.':
    'In der Datei nicht geändert und übergangen, weil sie gelöscht oder anderswo sind: {gone}.',
  'A deleted record has this {label}':
    'Ein gelöschter Datensatz hat diesen Wert für {label}',
  'Someone else has changed this to “{quote}”':
    'Jemand anderes hat dies zu „{quote}“ geändert',
  'Someone else has cleared this': 'Jemand anderes hat dies geleert',
  'Keep mine': 'Meinen Wert behalten',
  'Use theirs': 'Deren Wert übernehmen',
  'Your changes were not saved': 'Ihre Änderungen wurden nicht gespeichert',
  'Back to what you typed': 'Zurück zu Ihrer Eingabe',
  Discard: 'Verwerfen',
  'This is taking longer than usual': 'Das dauert länger als gewöhnlich',
  'The server has not answered. Please try again.':
    'Der Server hat nicht geantwortet. Bitte versuchen Sie es noch einmal.',
  'You are still logged in, since the server could not be reached. Please try again.':
    'Sie sind noch angemeldet, da der Server nicht erreichbar war. Bitte versuchen Sie es noch einmal.',
  'Someone else has logged in since this page was opened':
    'Seit dem Öffnen dieser Seite hat sich jemand anderes angemeldet',
  'No longer found:': 'Nicht mehr gefunden:',
  'What goes with it has changed. Look at it, and delete again':
    'Was mitgelöscht wird, hat sich geändert. Prüfen Sie es und löschen Sie erneut',
} as const

/** Every text that the kit shows, in English. */
export type KitText = keyof typeof words

export const de = {
  code: 'de',
  capitalNouns: true,
  zod: zod(),
  words,
} satisfies Language
