import { priceList } from './price-list'
import shop from './shop.config.md'

console.log(shop)
console.log(priceList)
