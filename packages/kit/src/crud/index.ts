import './crud.css'
import './dashboard/dashboard.css'
import './shell.css'
import './table.css'

export { useMayRead } from './access'
export { Account } from './account/Account'
export { useCurrentTeam } from './chosenTeam'
export { Chart, Dashboard, Figure } from './dashboard/Dashboard'
export { Details } from './Details'
export { formatDate, formatDateTime } from '../rules/formatDate'
export { formatChoice, formatField, formatValue } from './format'
export { guardLogin } from './guardLogin'
export { ListPage, type ListArgs } from './ListPage'
export { Menu } from './Menu'
export { Page } from './Page'
export { RecordActions } from './RecordActions'
export {
  CellFailure,
  CellLoading,
  CellNotFound,
  withoutCache,
  type Found,
} from './states'
export { Shell, type Lists } from './Shell'
export { Table } from './Table'
export { useSave } from './useSave'
export { useWayIn } from './useWayIn'
export { defineModel, type Action, type ChildTable, type Model } from './model'
export { ImportPage } from './import/ImportPage'
export { ModelFields } from './ModelFields'
export { ModelListPage, type ModelListArgs } from './ModelList'
export { ModelTable, tableOf } from './ModelTable'
export { byId, ModelPage, ModelRecord, recordOf } from './ModelRecord'
export { NewModelPage } from './NewModelPage'
export { InvitationPage } from './InvitationPage'
