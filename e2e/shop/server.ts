import { createApi, declareTable } from '@write-patterns/api'
import { serve, userOf } from '../support/app/server.ts'
import { schemaOf } from './tables.ts'

/** Serves the shop over its tables in `namespace`. Tags belong to the `?org=` that made them. */
export function startShop(pool, namespace: string) {
  const { tables } = schemaOf()

  function declare({ name, key, schema }, more = {}) {
    const columns = Object.keys(schema.shape)
    const update = columns.filter((column) => !key.includes(column))
    const accept = { insert: columns, update, delete: true }
    return declareTable({ namespace, table: name, key, schema, accept, shape: {}, ...more })
  }

  const suppliers = declare(tables.suppliers)
  const api = createApi({
    pool,
    electric: JSON.parse(process.env.TEST_ELECTRIC),
    tables: [
      declare(tables.members),
      declare(tables.shelves),
      declare(tables.stock, { references: { supplier: suppliers } }),
      suppliers,
      declare(tables.tags, { scope: ({ org }) => ({ org }) }),
    ],
    contextOf: (request) => ({ user: userOf(request), org: request.query.org }),
    caller: ({ user }) => user,
  })
  return serve(process.env.TEST_SHOP_PAGE, api)
}
