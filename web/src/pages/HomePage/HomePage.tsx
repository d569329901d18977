import { Link, routes } from '@redwoodjs/router'

import { say } from 'src/lib/common/kit'
import { Page } from 'src/lib/crud'

const examples = () => [
  {
    title: 'A flat form',
    to: routes.userExamples(),
    text: 'User examples: trimming, a unique email, search and pages.',
    file: 'userExample.ts',
  },
  {
    title: 'Cross-field rules',
    to: routes.signup(),
    text: 'Sign-up: matching passwords, and fields that only a business needs.',
    file: 'member.ts',
  },
  {
    title: 'A union',
    to: routes.paymentMethods(),
    text: 'Payment methods: the fields and their rules swap with the kind.',
    file: 'paymentMethod.ts',
  },
  {
    title: 'A list of rows',
    to: routes.orders(),
    text: 'Orders: rows, a nested address, a live total and checks on the server.',
    file: 'order.ts',
  },
  {
    title: 'Dates and partial updates',
    to: routes.activities(),
    text: 'Activities: time zones, a nested union and a shared calculation.',
    file: 'activity.ts',
  },
  {
    title: 'Made by the generator',
    to: routes.projects(),
    text: 'Projects: one command from a Prisma model, then tightened by hand.',
    file: 'project.ts',
  },
]

const HomePage = () => (
  <Page title={say('Write each rule once')}>
    <p className="lead">
      {say(
        'One Zod schema per model checks the form in your browser and the service behind the mutation, with the same words on the same field. Each part of this small training club shows one kind of form.'
      )}
    </p>
    <ul className="cards">
      {examples().map(({ title, to, text, file }) => (
        <li key={to}>
          <h2>
            <Link to={to}>{say(title)}</Link>
          </h2>
          <p>{say(text)}</p>
          <code>common/models/{file}</code>
        </li>
      ))}
    </ul>
  </Page>
)

export default HomePage
