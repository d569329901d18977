import type {
  FindCoupon,
  FindCouponVariables,
  FindProducts,
  FindProductsVariables,
} from 'types/graphql'

import { useQuery, type TypedDocumentNode } from '@redwoodjs/web'

const PRODUCTS: TypedDocumentNode<FindProducts, FindProductsVariables> = gql`
  query FindProducts {
    products(limit: 100) {
      id
      name
      priceCents
    }
  }
`

const COUPON: TypedDocumentNode<FindCoupon, FindCouponVariables> = gql`
  query FindCoupon($code: String!) {
    coupon(code: $code) {
      percentOff
    }
  }
`

export interface Catalog {
  products: FindProducts['products']
  percentOff?: number
}

/** The products on offer, and what the coupon is worth if it exists. */
export const useCatalog = (code?: string | null) => {
  const products = useQuery(PRODUCTS)
  const coupon = useQuery(COUPON, {
    variables: { code: code ?? '' },
    skip: !code,
  })

  return {
    products: products.data?.products ?? [],
    percentOff: coupon.data?.coupon?.percentOff,
    error: products.error,
    /** The same as the server has it now. It rejects if that cannot be found out. */
    async refresh(): Promise<Catalog> {
      const [now, found] = await Promise.all([
        products.refetch(),
        code ? coupon.refetch() : undefined,
      ])
      return {
        products: now.data.products,
        percentOff: found?.data.coupon?.percentOff,
      }
    },
  }
}
