// Machine-made, and not checked by a speaker.

import { es as zod } from 'zod/v4/locales'

import type { Catalogue, Language } from '../language'

const words: Required<Catalogue> = {
  // Rules
  '{label} is required': '{label} no puede quedar en blanco',
  '{label} must be text': '{label} debe ser texto',
  '{label} must be a number': '{label} debe ser un número',
  '{label} must be a whole number': '{label} debe ser un número entero',
  '{label} must be yes or no': '{label} debe ser sí o no',
  '{label} must be a date': '{label} debe ser una fecha',
  '{label} must be a list': '{label} debe ser una lista',
  '{label} must be an object': '{label} debe ser un objeto',
  '{label} must be {limit} characters': '{label} debe tener {limit} caracteres',
  '{label} must have {limit} entries': '{label} debe tener {limit} elementos',
  '{label} must be {limit}': '{label} debe ser {limit}',
  'at least {number}': 'como mínimo {number}',
  'at most {number}': 'como máximo {number}',
  'more than {number}': 'más de {number}',
  'less than {number}': 'menos de {number}',
  '{label} must be one of: {values}':
    '{label} debe ser uno de estos valores: {values}',
  '{label} must be a valid value': '{label} debe ser un valor válido',
  'Must be a valid email': 'Debe ser un correo electrónico válido',
  '{label} is not valid': '{label} no tiene un valor válido',
  'This field is not expected': 'No se esperaba este campo',
  '{label} could mean two things, {one} or {other}. Type the one that you mean':
    '{label} puede significar dos cosas, {one} o {other}. Escriba la que quiere decir',
  '{label} has more digits than can be stored':
    '{label} tiene más cifras de las que se pueden guardar',
  '{label} must be a valid date and time':
    '{label} debe ser una fecha y hora válidas',
  '{label} must be a valid date': '{label} debe ser una fecha válida',
  '{label} must be a date with no time': '{label} debe ser una fecha sin hora',
  '{label} must be valid JSON, at most {depth} levels deep':
    '{label} debe ser JSON válido, de {depth} niveles como máximo',
  '{label} must be at least {min} characters':
    '{label} debe tener al menos {min} caracteres',
  '{label} must be at most {max} characters':
    '{label} debe tener como máximo {max} caracteres',
  '{label} must be at least {min}': '{label} debe ser como mínimo {min}',
  '{label} must be at most {max}': '{label} debe ser como máximo {max}',
  '{label} must be more than {above}': '{label} debe ser mayor que {above}',
  '{label} can have at most {places} decimal places':
    '{label} puede tener como máximo {places} decimales',
  '{label} can have at most {digits} digits':
    '{label} puede tener como máximo {digits} cifras',
  '{label} is too large': '{label} es demasiado grande',
  '{label} must have at least {count} entry':
    '{label} debe tener al menos {count} elemento',
  '{label} must have at least {count} entries':
    '{label} debe tener al menos {count} elementos',
  '{label} must have at most {count} entry':
    '{label} debe tener como máximo {count} elemento',
  '{label} must have at most {count} entries':
    '{label} debe tener como máximo {count} elementos',
  '{label} contains a character that cannot be saved':
    '{label} contiene un carácter que no se puede guardar',
  '{label} must be a web address that starts with http:// or https://':
    '{label} debe ser una dirección web que empiece por http:// o https://',
  '{label} must be digits, with spaces, +, - or brackets if you like':
    '{label} debe constar de cifras, con espacios, +, - o paréntesis si lo desea',
  '{label} must be a valid id': '{label} debe ser un identificador válido',

  // Labels that the kit gives, and those of the usual columns
  Input: 'Este valor',
  Field: 'Campo',
  Limit: 'Límite',
  Offset: 'Inicio',
  Sort: 'Orden',
  Key: 'Clave',
  'Dry run': 'Simulación',
  Id: 'Id.',
  Email: 'Correo electrónico',
  Phone: 'Teléfono',
  'Created at': 'Fecha de creación',
  'Updated at': 'Fecha de modificación',

  // The server
  'Validation failed': 'Los datos no son válidos',
  '{label} has the wrong type or format':
    '{label} tiene un tipo o un formato incorrecto',
  'This row was not found. It may have been removed':
    'No se encontró esta fila. Puede que se haya quitado',
  'Something that this refers to no longer exists':
    'Algo a lo que esto hace referencia ya no existe',
  '{label} was not found': '{label} no se encontró',
  'This cannot be changed while other records refer to it':
    'No se puede cambiar mientras otros registros hagan referencia a esto',
  '{label} cannot be changed while other records refer to it':
    '{label} no se puede cambiar mientras otros registros le hagan referencia',
  'This cannot be deleted while other records refer to it':
    'No se puede eliminar mientras otros registros hagan referencia a esto',
  'A value is too long to be stored':
    'Un valor es demasiado largo para guardarlo',
  '{label} is too long to be stored':
    '{label} supera la longitud que se puede guardar',
  'A number is too large to be stored':
    'Un número es demasiado grande para guardarlo',
  '{label} is too large to be stored':
    '{label} es demasiado grande para guardarse',
  '{label} is already taken': '{label} ya está en uso',
  'This combination of {labels} is already taken':
    'Esta combinación de {labels} ya está en uso',
  and: 'y',
  'This already exists': 'Esto ya existe',
  'That record was not found': 'No se encontró ese registro',
  'The body is not valid JSON': 'El cuerpo no es JSON válido',
  'Filter must be by: {names}': 'Se puede filtrar por: {names}',
  'Log in to do this': 'Inicie sesión para hacer esto',
  'This was saved already, without your later changes. Save again to add it a second time':
    'Esto ya se guardó, sin sus últimos cambios. Guarde de nuevo para añadirlo por segunda vez',
  'This may have been saved already. Look for it before you save again':
    'Puede que esto ya se haya guardado. Compruébelo antes de guardar de nuevo',
  'This is still being saved. Please try again in a moment':
    'Esto aún se está guardando. Inténtelo de nuevo en un momento',
  '{label} has too many entries to be replaced or exported whole':
    '{label}: demasiadas entradas para sustituirlas o exportarlas todas',
  'Only the first {count} are shown here. The others stay as they are':
    'Aquí solo se muestran los primeros {count}. Los demás no cambian',
  'The server found {count} problems, and has named the first {shown}':
    'El servidor encontró {count} problemas e indica los primeros {shown}',

  // Access
  'You are not allowed to do this': 'No tiene permiso para hacer esto',
  'You cannot give yourself more access':
    'No puede darse más acceso a sí mismo',
  'You are not allowed to choose this {noun}':
    'No tiene permiso para esta opción de {noun}',
  '{label} cannot be this record itself':
    '{label}: no puede ser este mismo registro',
  '{label} cannot be changed': '{label}: no se puede cambiar',
  'The last manager cannot leave or step down':
    'La última persona responsable no puede salir ni renunciar',
  'Leave your team before you create another':
    'Salga de su equipo antes de crear otro',
  'Nobody with this email can be added':
    'No se puede añadir a nadie con este correo',
  'This person has been added already': 'Esta persona ya se ha añadido',
  Hidden: 'Oculto',
  '{name} (deleted)': '{name} (eliminado)',
  'No access': 'Sin acceso',
  Saved: 'Guardado',
  'Remove {noun}': 'Quitar {noun}',
  'Input is nested more than {depth} levels deep':
    'Los datos tienen más de {depth} niveles',
  'Input has more than {count} entries':
    'Los datos tienen más de {count} elementos',

  // Forms
  Yes: 'Sí',
  No: 'No',
  'Choose…': 'Elegir…',
  None: 'Sin especificar',
  Save: 'Guardar',
  'Saving…': 'Guardando…',
  'Add {noun}': 'Añadir {noun}',
  Remove: 'Quitar',
  'Remove {noun} {number}': 'Quitar {noun} {number}',
  'The options could not be loaded': 'No se pudieron cargar las opciones',
  'JSON, such as {example}': 'JSON, por ejemplo {example}',
  'One on each line': 'Uno por línea',
  'The server could not be reached. Please try again.':
    'No se pudo conectar con el servidor. Inténtelo de nuevo.',
  'Your changes are not saved. Leave this page?':
    'Sus cambios no se han guardado. ¿Salir de esta página?',

  // Pages
  'New {noun}': 'Crear {noun}',
  Edit: 'Editar',
  'Edit {noun}': 'Editar {noun}',
  Delete: 'Eliminar',
  'Delete {noun}': 'Eliminar {noun}',
  'Delete {noun}?': '¿Eliminar {noun}?',
  'This cannot be undone.': 'Esto no se puede deshacer.',
  Cancel: 'Cancelar',
  '{name} created': '{name}: se ha creado',
  '{name} saved': '{name}: se ha guardado',
  '{name} deleted': '{name}: se ha eliminado',
  Search: 'Buscar',
  'Filter by {name}': 'Filtrar por {name}',
  All: 'Todo',
  Actions: 'Acciones',
  Pages: 'Páginas',
  '{from}–{to} of {count}': '{from}–{to} de {count}',
  Previous: 'Anterior',
  Next: 'Siguiente',
  'Nothing here yet': 'Aún no hay nada',
  'Skip to content': 'Saltar al contenido',
  Site: 'Sitio',
  'Choose columns': 'Elegir columnas',
  'More for {noun}': 'Más para {noun}',
  '{done} of {count}': '{done} de {count}',
  'Select all {count}': 'Seleccionar los {count}',
  'Clear the selection': 'Quitar la selección',
  'Import and export': 'Importar y exportar',
  'Only the first {count} are shown': 'Solo se muestran los primeros {count}',
  'What you add will show here.': 'Lo que añada aparecerá aquí.',
  'Nothing matches': 'No hay coincidencias',
  'Try a different search.': 'Pruebe con otra búsqueda.',
  'Loading…': 'Cargando…',
  'Not found': 'No encontrado',
  'It may have been deleted, or the address may be wrong.':
    'Puede que se haya eliminado o que la dirección sea incorrecta.',
  'This could not be loaded': 'No se pudo cargar',
  'Try again': 'Reintentar',

  // Import and export
  Export: 'Exportar',
  'Exporting…': 'Exportando…',
  Import: 'Importar',
  'Import {noun}': 'Importar {noun}',
  'Download an example file': 'Descargar un ejemplo',
  'Up to {count} rows and {size} MB, under a row of headings':
    'Hasta {count} filas y {size} MB, bajo una fila de encabezados',
  'There are more than {count} rows. Split them into several files':
    'Hay más de {count} filas. Repártalas en varios archivos',
  'The file is larger than {size} MB. Split it into several':
    'El archivo ocupa más de {size} MB. Divídalo en varios',
  'There are more than {count} columns': 'Hay más de {count} columnas',
  'This is not a CSV file': 'Esto no es un archivo CSV',
  'Row {row} has a quotation mark that is not closed properly':
    'La fila {row} tiene unas comillas mal cerradas',
  'The file has no rows': 'El archivo no tiene filas',
  'Row {row} is taken for a title, and left out':
    'La fila {row} se toma como título y se omite',
  'Match the columns to fields': 'Asigne las columnas a los campos',
  'Do not import': 'No importar',
  'Not imported: {names}': 'No se importa: {names}',
  'Two columns are matched to {label}': 'Hay dos columnas asignadas a {label}',
  'No column is matched to {label}, which is required':
    'Ninguna columna está asignada al campo obligatorio {label}',
  'No column is matched to a field': 'Ninguna columna está asignada a un campo',
  'Which is the decimal mark in numbers such as {cell}?':
    '¿Cuál es el separador decimal en números como {cell}?',
  'The point': 'El punto',
  'The comma': 'La coma',
  'Which comes first in dates such as {cell}?':
    '¿Qué va primero en fechas como {cell}?',
  'The day': 'El día',
  'The month': 'El mes',
  'Which time zone are times such as {cell} in?':
    '¿En qué zona horaria están las horas como {cell}?',
  'Universal time (UTC)': 'Tiempo universal (UTC)',
  'Is “{cell}” one entry, or several?': '¿«{cell}» es un elemento o varios?',
  'Several entries': 'Varios elementos',
  'One entry': 'Un elemento',
  'This row has more cells than the header':
    'Esta fila tiene más celdas que el encabezado',
  'An earlier row has the same value': 'Una fila anterior tiene el mismo valor',
  'Checked {done} of {count} rows': '{done} de {count} filas comprobadas',
  'Rows with problems: {count}. Nothing is imported until all are corrected':
    'Filas con problemas: {count}. No se importa nada hasta corregirlas todas',
  Row: 'Fila',
  Column: 'Columna',
  Value: 'Valor',
  Problem: 'Problema',
  'Show more': 'Mostrar más',
  'How the first rows will be saved': 'Así se guardarán las primeras filas',
  'Import {count} row': 'Importar {count} fila',
  'Import {count} rows': 'Importar {count} filas',
  'Rows imported: {count}': 'Filas importadas: {count}',
  'You have imported these rows already': 'Ya ha importado estas filas',
  'Import them again': 'Importarlas de nuevo',
  'This workbook cannot be read. Save it as .xlsx with no password, or as “CSV UTF-8”':
    'No se puede leer este libro. Guárdelo como .xlsx sin contraseña o como «CSV UTF-8»',
  'The workbook unpacks to more than {size} MB. Split it into several':
    'El libro ocupa más de {size} MB al descomprimirlo. Divídalo en varios',
  'Cell {place} has a formula with no result. Open the workbook and save it':
    'La celda {place} tiene una fórmula sin resultado. Abra el libro y guárdelo',
  'The workbook has these sheets: {names}':
    'El libro tiene estas hojas: {names}',
  'Of the workbook’s sheets, only “{name}” is read':
    'De las hojas del libro solo se lee «{name}»',
  'Hidden rows are read too: {count}':
    'También se leen las filas ocultas: {count}',
  'It is right as it is': 'Está bien así',
  'Is the row that starts with “{cell}” a row of headings?':
    '¿La fila que empieza por «{cell}» es de encabezados?',
  'No, import it too': 'No, importarla también',
  'The last row, “{cell}”, looks like a total':
    'La última fila, «{cell}», parece un total',
  'Leave it out': 'Omitirla',
  'Import it too': 'Importarla también',
  'A quotation mark seems to have joined several rows into the cell “{cell}”. If so, correct the file':
    'Unas comillas parecen haber unido varias filas en la celda «{cell}». Si es así, corrija el archivo',
  'How is {cell} to be stored?': '¿Cómo se debe guardar {cell}?',
  'Which date is {cell}?': '¿Qué fecha es {cell}?',
  'What does “{cell}” stand for?': '¿Qué significa «{cell}»?',
  'No value': 'Ningún valor',
  'This very text': 'Este mismo texto',
  'A spreadsheet seems to have cut digits off {cell}. If so, correct the file':
    'Una hoja de cálculo parece haber recortado cifras de {cell}. Si es así, corrija el archivo',
  'It has several currencies ({cell}), and only the numbers are stored':
    'Hay varias monedas ({cell}) y solo se guardan los números',
  'Import the numbers': 'Importar los números',
  '“{cell}” is one record’s name and another’s key. Which does the column hold?':
    '«{cell}» es el nombre de un registro y la clave de otro. ¿Qué contiene la columna?',
  Names: 'Nombres',
  Keys: 'Claves',
  '{date}, and none is in the future': '{date}, y ninguna está en el futuro',
  '{label} is in the hour that is skipped when the clocks go forward':
    '{label} cae en la hora que se salta al adelantar los relojes',
  'Some of these records have just been changed. Look at the preview again':
    'Algunos de estos registros acaban de cambiar. Revise de nuevo la vista previa',
  'This import only creates rows, with relations by their keys':
    'Esta importación solo crea filas, con las relaciones por sus claves',
  'Several records have this value': 'Varios registros tienen este valor',
  'The name and the key of {label} disagree. Give one of them, or neither for none':
    'El nombre y la clave de {label} no coinciden. Indique uno de los dos, o ninguno para dejarlo vacío',
  '“{text}” is one record’s name and another’s key':
    '«{text}» es el nombre de un registro y la clave de otro',
  'Several records have this name. Write the one that you mean: {names}':
    'Varios registros tienen este nombre. Escriba el que quiere decir: {names}',
  '{label} “{text}” was not found': 'No se ha encontrado {label} «{text}»',
  'Someone has changed this record since the export. Export it again':
    'Alguien ha cambiado este registro desde la exportación. Expórtelo de nuevo',
  'Options for {label}': 'Opciones de {label}',
  'Chosen for {label}': 'Elegido en {label}',
  'There may be more. Type to narrow the list':
    'Puede haber más. Escriba para acotar la lista',
  'Move {noun} {number} up': 'Subir {noun} {number}',
  'Move {noun} {number} down': 'Bajar {noun} {number}',
  'Now {noun} {number}': 'Ahora {noun} {number}',
  '{count}, and some that you cannot see':
    '{count}, y algunos que usted no puede ver',
  'some that you cannot see': 'algunos que usted no puede ver',
  'In the way:': 'Lo impiden:',
  'These are deleted too:': 'También se eliminan:',
  'These stay, and lose their link to it:':
    'Estos se quedan y pierden el vínculo:',
  'What goes with it could not be found out':
    'No se ha podido averiguar qué más se elimina',
  'Deleted: {count}': 'Eliminados: {count}',
  'Not deleted:': 'No eliminados:',
  'Delete selected': 'Eliminar la selección',
  'Export selected': 'Exportar la selección',
  'Selected rows': 'Filas seleccionadas',
  'Selected: {count}': 'Seleccionadas: {count}',
  'Select {noun}': 'Seleccionar {noun}',
  '{name} (former member)': '{name} (exmiembro)',
  'Row {number} has the same value': 'La fila {number} tiene el mismo valor',
  'Switch {noun}': 'Cambiar de {noun}',
  'What belonged to another team has been taken out':
    'Se ha quitado lo que era de otro equipo',
  'You are not allowed to change this here':
    'No tiene permiso para cambiar esto aquí',
  'This stays as it was first saved':
    'Esto se queda como se guardó la primera vez',
  'You may read this, but not change it': 'Puede leer esto, pero no cambiarlo',
  'Leave {team}': 'Salir de {team}',
  'Leave {team}?': '¿Salir de {team}?',
  'You will need an invitation to come back.':
    'Necesitará una invitación para volver.',
  'They will need an invitation to come back.':
    'Necesitará una invitación para volver.',
  'Remove {noun} from {team}?': '¿Quitar a {noun} de {team}?',
  'You have left {team}': 'Ha salido de {team}',
  '{name} removed': 'Se ha quitado a {name}',
  'Role: {role}': 'Rol: {role}',
  '{label} is computed, and cannot be set':
    '{label} se calcula y no se puede establecer',
  '{label} changes only by an action':
    '{label} solo cambia mediante una acción',
  'This cannot be done while it is {state}':
    'Esto no se puede hacer en el estado {state}',
  'This cannot be changed while it is {state}':
    'Esto no se puede cambiar en el estado {state}',
  'This cannot be changed while its {noun} is {state}':
    'Esto no se puede cambiar mientras {noun} esté en el estado {state}',
  'This has a number, and cannot be deleted':
    'Esto tiene un número y no se puede eliminar',
  'This overlaps with another {noun}':
    'Esto se solapa con otro registro ({noun})',
  'Show the figures': 'Mostrar las cifras',
  Count: 'Cantidad',
  '{name} is there already': '{name} ya existe',
  '{name} has been deleted since': '{name} se ha eliminado desde entonces',
  '{name}: {label} is no longer stored': '{name}: {label} ya no se guarda',
  '{name} has been changed since': '{name} ha cambiado desde entonces',
  '{name}: {label} has been changed since':
    '{name}: {label} ha cambiado desde entonces',
  'This has been undone already': 'Esto ya se ha deshecho',
  'This cannot be undone, because a file goes with it.':
    'Esto no se puede deshacer, porque también se elimina un archivo.',
  'This cannot be undone, because a secret goes with it.':
    'Esto no se puede deshacer, porque también se elimina un valor secreto.',
  'You can undo this afterwards.': 'Esto se puede deshacer después.',
  'The system': 'El sistema',
  'A visitor': 'Un visitante',
  Someone: 'Alguien',
  'A former member': 'Un antiguo miembro',
  Undo: 'Deshacer',
  'Undoing…': 'Deshaciendo…',
  Undone: 'Deshecho',
  'Not undone:': 'No se ha deshecho:',
  Deleted: 'Eliminado',
  Changed: 'Modificado',
  Created: 'Creado',
  Restored: 'Restaurado',
  'by an import': 'por una importación',
  'by an invitation': 'por una invitación',
  'by an undo': 'al deshacer',
  'Not recorded': 'No registrado',
  'added {names}': 'se añadió {names}',
  'removed {names}': 'se quitó {names}',
  'from “{before}” to “{after}”': 'de «{before}» a «{after}»',
  Newer: 'Más recientes',
  Older: 'Más antiguos',
  'Recently deleted': 'Eliminados recientemente',
  History: 'Historial',
  'This has been done too often. Please try again later.':
    'Esto se ha hecho demasiadas veces. Inténtalo más tarde.',
  'Reference: {id}': 'Referencia: {id}',
  'set to “{after}”': 'establecido en «{after}»',
  'emptied, from “{before}”': 'vaciado, antes «{before}»',
  'Undo the whole import': 'Deshacer toda la importación',
  'One of these is required: {labels}': 'Se requiere uno de estos: {labels}',
  '{name} needs another manager first':
    '{name} necesita antes otro responsable',
  'You have asked for many links. Try again in an hour':
    'Has pedido muchos enlaces. Inténtalo de nuevo en una hora',
  'Confirm your email address': 'Confirma tu dirección de correo',
  'Open this link to confirm your address. It works for a day.':
    'Abre este enlace para confirmar tu dirección. Vale durante un día.',
  'Your email address has been changed': 'Tu dirección de correo ha cambiado',
  'Your account now has the address {email}. If that was not your doing, tell the site’s operator at once.':
    'Tu cuenta tiene ahora la dirección {email}. Si no has sido tú, avisa enseguida a quien gestiona el sitio.',
  'First make someone else a manager of:':
    'Nombra antes a otra persona responsable de:',
  'Your login and your profile go. This cannot be undone.':
    'Se eliminan tu acceso y tu perfil. No se puede deshacer.',
  'Nobody else is in these, so they go with all they hold:':
    'Aquí no hay nadie más, así que se elimina con todo su contenido:',
  'Another manager takes over:': 'Otro responsable se hace cargo de:',
  'These stay, under your name as a former member:':
    'Esto se queda, con tu nombre como exmiembro:',
  'Close account': 'Cerrar la cuenta',
  'Change email': 'Cambiar el correo',
  'New email': 'Correo nuevo',
  'It changes once you open the link that is sent to it.':
    'Cambia cuando abras el enlace que se le envía.',
  'The link has been sent': 'Se ha enviado el enlace',
  Account: 'Cuenta',
  '{email} is confirmed': '{email} está confirmado',
  'Open the link that has been sent to {email}':
    'Abre el enlace que se ha enviado a {email}',
  'Send it again': 'Enviar de nuevo',
  'Select all on this page': 'Seleccionar todo en esta página',
  '{label} (key)': '{label} (clave)',
  Version: 'Versión',
  '{label}, from': '{label}, desde',
  '{label}, to': '{label}, hasta',
  'More filters': 'Más filtros',
  'Fewer filters': 'Menos filtros',
  'Clear filters': 'Quitar los filtros',
  Menu: 'Menú',
  'CSV or Excel file': 'Archivo CSV o de Excel',
  Sheet: 'Hoja',
  'Does the file change records that exist?':
    '¿El archivo cambia registros que ya existen?',
  'Yes, find them by {label}': 'Sí, buscarlos por {label}',
  'No, every row is new': 'No, todas las filas son nuevas',
  'New: {created}. Changed: {updated}. Unchanged: {unchanged}.':
    'Nuevas: {created}. Cambiadas: {updated}. Sin cambios: {unchanged}.',
  'Changed by someone since the export, but not in the file, and left alone: {newer}.':
    'Cambiadas por alguien desde la exportación, pero no en el archivo, y que no se tocan: {newer}.',
  'What changes': 'Qué cambia',
  'What changes in the first {count} rows':
    'Qué cambia en las primeras {count} filas',
  Now: 'Ahora',
  'After the import': 'Tras la importación',
  'How the first new rows will be saved':
    'Así se guardarán las primeras filas nuevas',
  '{size} KB': '{size} KB',
  '{size} MB': '{size} MB',
  'Up to {size}': 'Hasta {size}',
  '{label} must be at most {size}': '{label} debe ocupar como máximo {size}',
  '{label} must be a file': '{label} debe ser un archivo',
  '{label} has not been read': 'No se ha leído {label}',
  '{label} is empty': '{label} no tiene contenido',
  '{label} must have a name of at most {max} characters':
    'El nombre de {label} debe tener como máximo {max} caracteres',
  '{label} must be of one of these types: {types}':
    '{label} debe ser de uno de estos tipos: {types}',
  'The files must be at most {size} together. Save some of them first':
    'Los archivos deben ocupar como máximo {size} en total. Guarde primero algunos',
  'Uploading {name}': 'Subiendo {name}',
  'Choose {label} from the list': 'Elija {label} en la lista',
  'You are not logged in. Your login may have ended':
    'No ha iniciado sesión. Puede que su sesión haya caducado',
  'Log in in a new tab, then try again here':
    'Inicie sesión en otra pestaña y vuelva a intentarlo aquí',
  'This was saved already': 'Esto ya se ha guardado',
  'Numbers such as {cell} have more decimal places than can be stored. Store them as they are shown?':
    'Números como {cell} tienen más decimales de los que se pueden guardar. ¿Guardarlos como se muestran?',
  'Cells such as “{cell}” look like what a spreadsheet makes of the stored value':
    'Celdas como «{cell}» parecen lo que una hoja de cálculo hace con el valor guardado',
  'Keep “{stored}”, and the like': 'Conservar «{stored}» y similares',
  'Store them as they are in the file': 'Guardarlas como están en el archivo',
  '{label} cannot be a record that is under this one':
    '{label} no puede ser un registro que dependa de este',
  'A value is too long for a workbook. Export it as CSV':
    'Un valor es demasiado largo para un libro. Exporte como CSV',
  'Export as CSV': 'Exportar como CSV',
  'Export selected as CSV': 'Exportar selección como CSV',
  'You are not allowed to set {label}':
    'No tiene permiso para establecer {label}',
  'You are not allowed to sort by {label}':
    'No tiene permiso para ordenar por {label}',
  'This asks for too many rows at once': 'Esto pide demasiadas filas a la vez',
  '{label} cannot be above your own': '{label} no puede ser superior al suyo',
  'You have sent many invitations. Try again in an hour':
    'Ha enviado muchas invitaciones. Vuelva a intentarlo dentro de una hora',
  'You have been invited': 'Le han invitado',
  'Open this link to join “{name}”. It works once, for a week.':
    'Abra este enlace para unirse a «{name}». Funciona una vez, durante una semana.',
  'If you do not want to join, you need do nothing.':
    'Si no quiere unirse, no tiene que hacer nada.',
  'This invitation is for {email}': 'Esta invitación es para {email}',
  'Leave your team before you join another':
    'Deje su equipo antes de unirse a otro',
  Invitations: 'Invitaciones',
  Invitation: 'Invitación',
  Invite: 'Invitar',
  'Invitation made': 'Invitación creada',
  'Mail is off here. Pass this link on yourself. It is shown only once':
    'El correo está desactivado. Envíe usted este enlace. Solo se muestra una vez',
  Withdraw: 'Retirar',
  'Withdraw the invitation of {email}': 'Retirar la invitación de {email}',
  'Until {date}': 'Hasta el {date}',
  'Join {name}': 'Unirse a {name}',
  'Log out, and open the link again as that person':
    'Cierre la sesión y abra de nuevo el enlace como esa persona',
  'If someone else has signed up with your address, reset its password.':
    'Si otra persona se ha registrado con su dirección, restablezca la contraseña.',
  'Change a person’s role': 'Cambiar el rol de una persona',
  'There is no {noun} yet, and this needs one.': 'Para esto aún falta: {noun}.',
  Create: 'Crear',
  'This link has expired or has been used. Ask for a new one':
    'Este enlace ha caducado o ya se ha usado. Pida uno nuevo',
  'Log in': 'Iniciar sesión',
  'Sign up': 'Registrarse',
  'Forgot your password?': '¿Ha olvidado su contraseña?',
  'Not done:': 'No se ha hecho:',
  'Add the first one': 'Añadir el primer registro',
  'What others share with you will show here.':
    'Lo que otros compartan con usted aparecerá aquí.',
  '{label} cannot be changed while this holds something that you may not read':
    '{label} no se puede cambiar mientras esto contenga algo que usted no puede leer',
  'Its sender can no longer invite. Invite them again':
    'Quien la envió ya no puede invitar. Invite de nuevo',
  'Its email was refused. Check the address':
    'Su correo fue rechazado. Compruebe la dirección',
  'This file is not in Unicode. Which of these reads right?':
    'Este archivo no está en Unicode. ¿Cuál de estas lecturas es correcta?',
  'Row {row} has an invisible character (NUL) that cannot be saved':
    'La fila {row} tiene un carácter invisible (NUL) que no se puede guardar',
  'Download the file with its problems':
    'Descargar el archivo con sus problemas',
  Problems: 'Problemas',
  'This import is for {name}': 'Esta importación es para {name}',
  'Not changed in the file, and passed over because they are deleted or elsewhere: {gone}.':
    'Sin cambios en el archivo, y omitidas porque se han eliminado o están en otro lugar: {gone}.',
  'A deleted record has this {label}':
    'Un registro eliminado tiene este valor de {label}',
  'Someone else has changed this to “{quote}”':
    'Otra persona ha cambiado esto a «{quote}»',
  'Someone else has cleared this': 'Otra persona ha vaciado esto',
  'Keep mine': 'Conservar mi valor',
  'Use theirs': 'Usar su valor',
  'Your changes were not saved': 'Sus cambios no se han guardado',
  'Back to what you typed': 'Volver a lo que escribió',
  Discard: 'Descartar',
  'This is taking longer than usual': 'Esto tarda más de lo habitual',
  'The server has not answered. Please try again.':
    'El servidor no ha respondido. Inténtelo de nuevo.',
  'You are still logged in, since the server could not be reached. Please try again.':
    'Su sesión sigue abierta, porque no se pudo contactar con el servidor. Inténtelo de nuevo.',
  'Someone else has logged in since this page was opened':
    'Otra persona ha iniciado sesión desde que se abrió esta página',
  'No longer found:': 'Ya no se encuentran:',
  'What goes with it has changed. Look at it, and delete again':
    'Lo que se elimina con ello ha cambiado. Revíselo y elimine de nuevo',
}

export const es = { code: 'es', zod: zod(), words } satisfies Language
