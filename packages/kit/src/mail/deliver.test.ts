import { withPasswordKept } from './deliver'

test.each([
  ['smtp://ada:secret@mail.example.com', 'true'],
  ['smtp://ada:secret@127.0.0.1.example.com:587', 'true'],
  ['smtp://ada:secret@mail.example.com?requireTLS=false', 'false'],
  ['smtp://ada:secret@127.0.0.1:1025', null],
  ['smtp://ada:secret@localhost', null],
  ['smtp://mail.example.com', null],
])('%s has requireTLS=%s', (url, wanted) =>
  expect(new URL(withPasswordKept(url)).searchParams.get('requireTLS')).toBe(
    wanted
  )
)
