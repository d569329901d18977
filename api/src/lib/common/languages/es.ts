// Machine-made, and not checked by a speaker.

import { es as kit } from 'heartwood-kit/languages/es'

import type { Catalogue, Language } from '../kit'

import type { AppText } from './de'
import { examples } from './esExamples'

const words: Catalogue<AppText> = {
  Language: 'Idioma',
  People: 'Personas',
  Settings: 'Ajustes',
  Logs: 'Registros',
  Admin: 'Administración',
  'Page not found': 'Página no encontrada',
  'There is nothing at this address.': 'No hay nada en esta dirección.',
  'Go to the home page': 'Ir a la página de inicio',
  'The server could not finish this. Please try again.':
    'El servidor no pudo terminar. Inténtelo de nuevo.',
  'Too many requests. Please wait a minute and try again.':
    'Demasiadas solicitudes. Espere un minuto e inténtelo de nuevo.',
  'Log in to send more than 1 MB': 'Inicie sesión para enviar más de 1 MB',
  'The request is larger than 1 MB': 'La solicitud ocupa más de 1 MB',
  'The import is too large. Split it into several files':
    'La importación es demasiado grande. Divídala en varios archivos',
  'Log in': 'Iniciar sesión',
  'Log out': 'Cerrar sesión',
  'Sign up': 'Registrarse',
  'Create an account': 'Crear una cuenta',
  'I have an account': 'Ya tengo una cuenta',
  'Wrong email or password': 'Correo o contraseña incorrectos',
  Name: 'Nombre',
  Age: 'Edad',
  'Account type': 'Tipo de cuenta',
  Individual: 'Particular',
  Business: 'Empresa',
  'Company name': 'Nombre de la empresa',
  'Company name is required for a business':
    'Una empresa debe indicar su nombre',
  'Tax ID': 'Identificación fiscal',
  'Tax ID is required for a business':
    'Una empresa debe indicar su identificación fiscal',
  'I accept the terms': 'Acepto las condiciones',
  'You must accept the terms': 'Debe aceptar las condiciones',
  Password: 'Contraseña',
  'New password': 'Contraseña nueva',
  'Current password': 'Contraseña actual',
  'Confirm password': 'Confirmar contraseña',
  '8 characters or more, with upper case, lower case and a digit':
    '8 caracteres o más, con mayúsculas, minúsculas y una cifra',
  '{label} must have an upper-case letter, a lower-case letter and a digit':
    '{label} debe tener una mayúscula, una minúscula y una cifra',
  'Passwords do not match': 'Las contraseñas no coinciden',
  'That is not your current password': 'Esa no es su contraseña actual',
  'Change password': 'Cambiar contraseña',
  'This logs you out everywhere else.': 'Se cerrarán todas sus demás sesiones.',
  'Forgot your password?': '¿Ha olvidado su contraseña?',
  'Reset your password': 'Restablezca su contraseña',
  'Send a link': 'Enviar un enlace',
  Link: 'Enlace',
  'Ask for a new link': 'Pedir un enlace nuevo',
  'If this address is a member’s, a link is on its way to it.':
    'Si esta dirección es de un miembro, le hemos enviado un enlace.',
  'Open this link to choose a new password. It works once, for an hour.':
    'Abra este enlace para elegir una contraseña nueva. Sirve una vez y durante una hora.',
  'If you did not ask for it, you need do nothing.':
    'Si no lo ha pedido, no tiene que hacer nada.',
  'This link has expired or has been used. Ask for a new one':
    'Este enlace ha caducado o ya se ha usado. Pida uno nuevo',
  'Mail is off here, so a password cannot be reset':
    'Aquí el correo está desactivado, así que no se puede restablecer la contraseña',
  'This logs you out everywhere.': 'Esto cierra su sesión en todas partes.',
  'Password changed': 'Contraseña cambiada',
  Profile: 'Perfil',
  'Profile saved': 'Perfil guardado',
  'You are logged in as {email}': 'Ha iniciado sesión como {email}',
  Website: 'Sitio web',
  'Threshold power in watts': 'Potencia umbral en vatios',
}

export const es: Language = {
  ...kit,
  words: {
    ...kit.words,
    ...words,
    ...examples,
  },
}
