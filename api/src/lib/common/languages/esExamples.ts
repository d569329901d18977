import type { Catalogue } from '../kit'

import type { ExampleText } from './deExamples'

export const examples: Catalogue<ExampleText> = {
  'Write each rule once': 'Escriba cada regla una sola vez',
  'One Zod schema per model checks the form in your browser and the service behind the mutation, with the same words on the same field. Each part of this small training club shows one kind of form.':
    'Un esquema Zod por modelo comprueba el formulario en el navegador y el servicio tras la mutación, con las mismas palabras en el mismo campo. Cada parte de este pequeño club deportivo muestra un tipo de formulario.',
  'A flat form': 'Un formulario sencillo',
  'User examples: trimming, a unique email, search and pages.':
    'Usuarios de ejemplo: espacios, correo único, búsqueda y páginas.',
  'Cross-field rules': 'Reglas entre campos',
  'Sign-up: matching passwords, and fields that only a business needs.':
    'Registro: contraseñas iguales y campos solo para empresas.',
  'A union': 'Una unión',
  'Payment methods: the fields and their rules swap with the kind.':
    'Métodos de pago: los campos y sus reglas cambian con el tipo.',
  'A list of rows': 'Una lista de filas',
  'Orders: rows, a nested address, a live total and checks on the server.':
    'Pedidos: filas, una dirección, un total en vivo y comprobaciones en el servidor.',
  'Dates and partial updates': 'Fechas y cambios parciales',
  'Activities: time zones, a nested union and a shared calculation.':
    'Actividades: zonas horarias, una unión anidada y un cálculo compartido.',
  'Made by the generator': 'Hecho con el generador',
  'Projects: one command from a Prisma model, then tightened by hand.':
    'Proyectos: un comando a partir de un modelo de Prisma, y luego ajustes a mano.',
  'User example': 'Usuario de ejemplo',
  'User examples': 'Usuarios de ejemplo',
  Project: 'Proyecto',
  Projects: 'Proyectos',
  Description: 'Descripción',
  Priority: 'Prioridad',
  Low: 'Baja',
  Medium: 'Media',
  High: 'Alta',
  Tag: 'Etiqueta',
  Tags: 'Etiquetas',
  Attachment: 'Adjunto',
  Metadata: 'Metadatos',
  'Metadata must be an object of texts and numbers':
    'Los metadatos deben ser un objeto de textos y números',
  'Due date': 'Fecha límite',
  Activity: 'Actividad',
  Activities: 'Actividades',
  Type: 'Tipo',
  Run: 'Carrera',
  Bike: 'Bicicleta',
  Swim: 'Natación',
  Other: 'Otra',
  Distance: 'Distancia',
  Duration: 'Duración',
  Notes: 'Notas',
  'Start time': 'Hora de inicio',
  'End time': 'Hora de fin',
  'End time must be after the start time':
    'La hora de fin debe ser posterior a la de inicio',
  Private: 'Privada',
  'Otherwise any member with the link can open it':
    'Si no, cualquier miembro con el enlace puede abrirla',
  Target: 'Objetivo',
  Time: 'Tiempo',
  'Target time': 'Tiempo objetivo',
  'Target distance': 'Distancia objetivo',
  'Normalized power': 'Potencia normalizada',
  'Power (W)': 'Potencia (W)',
  'In seconds': 'En segundos',
  'In metres': 'En metros',
  'In watts': 'En vatios',
  'Training stress (TSS):': 'Carga de entrenamiento (TSS):',
  'needs a duration, a power and the FTP in your profile':
    'necesita una duración, una potencia y el FTP de su perfil',
  Order: 'Pedido',
  Orders: 'Pedidos',
  'Order {id}': 'Pedido {id}',
  'order {id}': 'pedido {id}',
  Placed: 'Fecha',
  Status: 'Estado',
  Pending: 'Pendiente',
  Shipped: 'Enviado',
  'Only a pending order can be changed or deleted':
    'Solo se puede cambiar o eliminar un pedido pendiente',
  Item: 'Artículo',
  Items: 'Artículos',
  item: 'artículo',
  Product: 'Producto',
  'Product was not found': 'No se encontró el producto',
  'Each product can be listed only once':
    'Cada producto solo puede aparecer una vez',
  'The products could not be loaded. Reload the page to try again.':
    'No se pudieron cargar los productos. Vuelva a cargar la página.',
  'The total has changed. Look at it, and save again':
    'El total ha cambiado. Revíselo y guarde de nuevo',
  Quantity: 'Cantidad',
  '{quantity} × {product} at {price}': '{quantity} × {product} a {price}',
  'Shipping address': 'Dirección de envío',
  Street: 'Calle',
  City: 'Ciudad',
  'Postal code': 'Código postal',
  'A US postal code looks like 12345 or 12345-6789':
    'Un código postal de EE. UU. tiene la forma 12345 o 12345-6789',
  Country: 'País',
  'Two letters, such as US': 'Dos letras, como ES',
  'Country must be a two-letter code, such as US':
    'País debe ser un código de dos letras, como ES',
  'Coupon code': 'Código de cupón',
  'Try WELCOME10': 'Pruebe WELCOME10',
  'Coupon code must be letters and digits only':
    'El código de cupón solo puede tener letras y cifras',
  'Coupon code was not found': 'No se encontró el código de cupón',
  Total: 'Total',
  'with {percentOff}% off': 'con un {percentOff} % de descuento',
  Payments: 'Pagos',
  'Payment method': 'Método de pago',
  'Payment methods': 'Métodos de pago',
  'Payment type': 'Tipo de pago',
  Method: 'Método',
  Added: 'Fecha de alta',
  'Credit card': 'Tarjeta de crédito',
  'Bank transfer': 'Transferencia bancaria',
  'Card number': 'Número de tarjeta',
  'Card number must be 16 digits, or 15 for American Express':
    'El número de tarjeta debe tener 16 cifras, o 15 en American Express',
  'Card number is not valid. Check the digits':
    'El número de tarjeta no es válido. Revise las cifras',
  'CVV must be 3 or 4 digits': 'El CVV debe tener 3 o 4 cifras',
  'CVV must be 3 digits, or 4 for American Express':
    'El CVV debe tener 3 cifras, o 4 en American Express',
  'Account number': 'Número de cuenta',
  'Bank code': 'Código del banco',
  'Card ending in {last4}': 'Tarjeta terminada en {last4}',
  'Bank account ending in {last4}': 'Cuenta terminada en {last4}',
  'Nothing is charged. Of a card or account number, only the last four characters are kept.':
    'No se cobra nada. De un número de tarjeta o de cuenta solo se guardan los cuatro últimos caracteres.',
  'So enter it again in full.': 'Por eso, vuelva a escribirlo completo.',
}
