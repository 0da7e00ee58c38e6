import { priceList } from './price-list'

document.querySelector('#app')?.append(priceList)
