export const examples = {
  'Write each rule once': 'Jede Regel nur einmal schreiben',
  'One Zod schema per model checks the form in your browser and the service behind the mutation, with the same words on the same field. Each part of this small training club shows one kind of form.':
    'Ein Zod-Schema pro Modell prüft das Formular im Browser und den Service hinter der Mutation, mit denselben Worten am selben Feld. Jeder Teil dieses kleinen Sportvereins zeigt eine Art von Formular.',
  'A flat form': 'Ein einfaches Formular',
  'User examples: trimming, a unique email, search and pages.':
    'Beispielnutzer: Leerraum, eindeutige E-Mail, Suche und Seiten.',
  'Cross-field rules': 'Regeln über mehrere Felder',
  'Sign-up: matching passwords, and fields that only a business needs.':
    'Registrierung: gleiche Passwörter und Felder nur für Unternehmen.',
  'A union': 'Eine Union',
  'Payment methods: the fields and their rules swap with the kind.':
    'Zahlungsarten: Felder und Regeln wechseln mit der Art.',
  'A list of rows': 'Eine Liste von Zeilen',
  'Orders: rows, a nested address, a live total and checks on the server.':
    'Bestellungen: Zeilen, eine Adresse, eine laufende Summe und Prüfungen auf dem Server.',
  'Dates and partial updates': 'Zeitangaben und Teiländerungen',
  'Activities: time zones, a nested union and a shared calculation.':
    'Aktivitäten: Zeitzonen, eine verschachtelte Union und eine gemeinsame Berechnung.',
  'Made by the generator': 'Vom Generator erzeugt',
  'Projects: one command from a Prisma model, then tightened by hand.':
    'Projekte: mit einem Befehl aus einem Prisma-Modell, dann von Hand verfeinert.',
  'User example': 'Beispielnutzer',
  'User examples': 'Beispielnutzer',
  Project: 'Projekt',
  Projects: 'Projekte',
  Description: 'Beschreibung',
  Priority: 'Priorität',
  Low: 'Niedrig',
  Medium: 'Mittel',
  High: 'Hoch',
  Tag: 'Schlagwort',
  Tags: 'Schlagwörter',
  Attachment: 'Anhang',
  Metadata: 'Metadaten',
  'Metadata must be an object of texts and numbers':
    'Metadaten müssen ein Objekt aus Texten und Zahlen sein',
  'Due date': 'Fällig am',
  Activity: 'Aktivität',
  Activities: 'Aktivitäten',
  Type: 'Art',
  Run: 'Laufen',
  Bike: 'Radfahren',
  Swim: 'Schwimmen',
  Other: 'Sonstiges',
  Distance: 'Strecke',
  Duration: 'Dauer',
  Notes: 'Notizen',
  'Start time': 'Beginn',
  'End time': 'Ende',
  'End time must be after the start time':
    'Das Ende muss nach dem Beginn liegen',
  Private: 'Privat',
  'Otherwise any member with the link can open it':
    'Sonst kann jedes Mitglied mit dem Link sie öffnen',
  Target: 'Ziel',
  Time: 'Zeit',
  'Target time': 'Zielzeit',
  'Target distance': 'Zielstrecke',
  'Normalized power': 'Normalisierte Leistung',
  'Power (W)': 'Leistung (W)',
  'In seconds': 'In Sekunden',
  'In metres': 'In Metern',
  'In watts': 'In Watt',
  'Training stress (TSS):': 'Trainingsbelastung (TSS):',
  'needs a duration, a power and the FTP in your profile':
    'braucht Dauer, Leistung und die FTP in Ihrem Profil',
  Order: 'Bestellung',
  Orders: 'Bestellungen',
  'Order {id}': 'Bestellung {id}',
  'order {id}': 'Bestellung {id}',
  Placed: 'Bestellt am',
  Status: 'Status',
  Pending: 'Offen',
  Shipped: 'Versandt',
  'Only a pending order can be changed or deleted':
    'Nur eine offene Bestellung kann geändert oder gelöscht werden',
  Item: 'Artikel',
  Items: 'Artikel',
  item: 'Artikel',
  Product: 'Produkt',
  'Product was not found': 'Das Produkt wurde nicht gefunden',
  'Each product can be listed only once':
    'Jedes Produkt darf nur einmal vorkommen',
  'The products could not be loaded. Reload the page to try again.':
    'Die Produkte konnten nicht geladen werden. Laden Sie die Seite neu.',
  'The total has changed. Look at it, and save again':
    'Die Summe hat sich geändert. Prüfen Sie sie und speichern Sie erneut',
  Quantity: 'Menge',
  '{quantity} × {product} at {price}': '{quantity} × {product} zu {price}',
  'Shipping address': 'Lieferadresse',
  Street: 'Straße',
  City: 'Ort',
  'Postal code': 'Postleitzahl',
  'A US postal code looks like 12345 or 12345-6789':
    'Eine US-Postleitzahl hat die Form 12345 oder 12345-6789',
  Country: 'Land',
  'Two letters, such as US': 'Zwei Buchstaben, etwa DE',
  'Country must be a two-letter code, such as US':
    'Land muss ein Kürzel aus zwei Buchstaben sein, etwa DE',
  'Coupon code': 'Gutscheincode',
  'Try WELCOME10': 'Probieren Sie WELCOME10',
  'Coupon code must be letters and digits only':
    'Der Gutscheincode darf nur Buchstaben und Ziffern enthalten',
  'Coupon code was not found': 'Der Gutscheincode wurde nicht gefunden',
  Total: 'Summe',
  'with {percentOff}% off': 'mit {percentOff} % Rabatt',
  Payments: 'Zahlungen',
  'Payment method': 'Zahlungsart',
  'Payment methods': 'Zahlungsarten',
  'Payment type': 'Zahlungsart',
  Method: 'Art',
  Added: 'Hinzugefügt am',
  'Credit card': 'Kreditkarte',
  'Bank transfer': 'Überweisung',
  'Card number': 'Kartennummer',
  'Card number must be 16 digits, or 15 for American Express':
    'Die Kartennummer muss 16 Ziffern haben, bei American Express 15',
  'Card number is not valid. Check the digits':
    'Die Kartennummer ist ungültig. Prüfen Sie die Ziffern',
  'CVV must be 3 or 4 digits': 'CVV muss 3 oder 4 Ziffern haben',
  'CVV must be 3 digits, or 4 for American Express':
    'CVV muss 3 Ziffern haben, bei American Express 4',
  'Account number': 'Kontonummer',
  'Bank code': 'Bankleitzahl',
  'Card ending in {last4}': 'Karte mit der Endung {last4}',
  'Bank account ending in {last4}': 'Konto mit der Endung {last4}',
  'Nothing is charged. Of a card or account number, only the last four characters are kept.':
    'Es wird nichts abgebucht. Von einer Karten- oder Kontonummer bleiben nur die letzten vier Zeichen gespeichert.',
  'So enter it again in full.': 'Geben Sie sie daher erneut vollständig ein.',
}

export type ExampleText = keyof typeof examples
