import { members } from 'test/members'

export const standard = defineScenario({ member: members })
