import shop from './shop.config.md'

export const priceList = [
  `Shipping from ${shop.name}`,
  ...shop.shipping.map(({ zone, price, note }) => `${zone}: ${price.toFixed(2)} ${shop.currency} ${note ?? ''}`.trim()),
].join('\n')
