import './crud.css'

export { useMayRead } from './access'
export { Details } from './Details'
export {
  formatChoice,
  formatDate,
  formatDateTime,
  formatField,
  formatValue,
} from './format'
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
export { Table } from './Table'
export { useSave } from './useSave'
export { defineModel, type Action, type ChildTable, type Model } from './model'
export { ImportPage } from './import/ImportPage'
export { ModelFields } from './ModelFields'
export {
  ModelListPage,
  ModelTable,
  tableOf,
  type ModelListArgs,
} from './ModelList'
export { byId, ModelPage, ModelRecord, recordOf } from './ModelRecord'
export { NewModelPage } from './NewModelPage'
export { InvitationPage } from './InvitationPage'
