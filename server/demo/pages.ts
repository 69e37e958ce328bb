import { SECOND } from '../shared/clock.ts';
import { names, weighted, zipf, type Choice, type Random } from './random.ts';

export type PageType =
  'home' | 'shop' | 'product' | 'cart' | 'checkout' | 'order' | 'post' | 'page';

export interface ShopPage {
  path: string;
  id: string;
  type: PageType;
}

const materials = ['linen', 'oak', 'stoneware', 'copper', 'walnut', 'enamel', 'cork', 'glass'];
const goods = ['tray', 'lamp', 'bowl', 'planter', 'vase', 'coasters', 'bread-box', 'clock', 'jar'];
const angles = ['a-guide-to', 'ideas-for', 'rethinking', 'notes-on', 'caring-for'];
const topics = [
  'small-kitchens',
  'houseplants',
  'open-shelves',
  'reading-corners',
  'old-wood',
  'balconies',
];
const departments = ['', '/kitchen', '/living', '/sale', '/garden', '/gifts'];

/** The median time that each type of page is read for. */
export const readingTime: Record<PageType, number> = {
  home: 14 * SECOND,
  shop: 20 * SECOND,
  product: 35 * SECOND,
  cart: 18 * SECOND,
  checkout: 70 * SECOND,
  order: 12 * SECOND,
  post: 80 * SECOND,
  page: 25 * SECOND,
};

/** Where visitors go from each type of page. Undefined stands for leaving. */
// prettier-ignore
export const nextType: Record<PageType, Choice<PageType | undefined>> = {
  home: weighted([[30, undefined], [38, 'shop'], [16, 'product'], [10, 'post'], [6, 'page']]),
  shop: weighted([[22, undefined], [58, 'product'], [16, 'shop'], [4, 'home']]),
  product: weighted([[42, undefined], [27, 'product'], [18, 'shop'], [10, 'cart'], [3, 'page']]),
  cart: weighted([[27, undefined], [52, 'checkout'], [21, 'product']]),
  checkout: weighted([[34, undefined], [60, 'order'], [6, 'cart']]),
  order: weighted([[90, undefined], [10, 'home']]),
  post: weighted([[62, undefined], [18, 'post'], [14, 'product'], [6, 'home']]),
  page: weighted([[50, undefined], [25, 'home'], [25, 'shop']]),
};

/** The pages of a shop for homeware with a blog. Gives one of a type, the popular ones more often. */
export function createPages(
  products: number,
  posts: number,
): (type: PageType, random: Random) => ShopPage {
  let lastId = 0;
  const among = (type: PageType, paths: string[]): Choice<ShopPage> =>
    zipf(paths.map((path) => ({ path, id: String(++lastId), type })));

  const choices: Record<PageType, Choice<ShopPage>> = {
    home: among('home', ['/']),
    shop: among(
      'shop',
      departments.map((name) => `/shop${name}`),
    ),
    cart: among('cart', ['/cart']),
    checkout: among('checkout', ['/checkout']),
    order: among('order', ['/checkout/thank-you']),
    page: among('page', ['/shipping', '/about', '/contact', '/returns', '/privacy']),
    product: among(
      'product',
      names(products, materials, goods).map((name) => `/products/${name}`),
    ),
    post: among(
      'post',
      names(posts, angles, topics).map((name) => `/blog/${name}`),
    ),
  };
  return (type, random) => choices[type](random);
}
