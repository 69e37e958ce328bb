import {
  byEmail,
  handheld,
  newVisitors,
  onCheckout,
  onHomePage,
  returningVisitors,
} from './metrics.ts';
import type { QuickWinMetric } from './metrics.ts';
import type { QuickWinRule } from './rule.ts';

const onProductPages = { pageType: ['product', 'download'] };

const byMetric: Record<QuickWinMetric, Omit<QuickWinRule, 'key' | 'metric'>> = {
  safariCheckoutAbandonmentDelta: {
    priority: 'CRITICAL',
    title: 'Checkout fails more often in Safari',
    explanation:
      'Visitors who reach the checkout in Safari leave without an order more often than checkout visitors as a whole. That usually means a fault, and not a change of mind.',
    recommendation:
      'Place a test order in Safari on an iPhone and on a Mac. Watch for script errors, Apple Pay failing, and payment frames that need third-party cookies.',
    unit: 'POINTS',
    firesWhen: 'GT',
    threshold: 5,
    minimumSample: 30,
    sampleOf: 'checkout visitors in Safari or in other browsers, whichever are fewer',
    link: { tab: 'SALES', filter: { browser: ['Safari'] } },
  },
  checkoutCompletionRate: {
    priority: 'CRITICAL',
    title: 'Few who start the checkout finish it',
    explanation: 'Only this share of the visitors who saw the checkout placed an order.',
    recommendation:
      'Try each payment method yourself. Then allow buying without an account, and remove every field that delivery does not need.',
    unit: 'PERCENT',
    firesWhen: 'LT',
    threshold: 40,
    minimumSample: 50,
    sampleOf: 'checkout visitors',
    link: { tab: 'SALES' },
  },
  cartAbandonmentRate: {
    priority: 'CRITICAL',
    title: 'Most carts are abandoned',
    explanation:
      'This share of carts still holds items, has led to no order, and has been left for over 30 minutes.',
    recommendation:
      'Show delivery costs and dates in the cart, and send a reminder within a day to shoppers who agreed to email.',
    unit: 'PERCENT',
    firesWhen: 'GT',
    threshold: 75,
    minimumSample: 50,
    sampleOf: 'carts',
    link: { tab: 'SALES' },
  },
  mobileToDesktopConversionRatio: {
    priority: 'CRITICAL',
    title: 'Phones and tablets sell far less than desktops',
    explanation: 'This is the conversion rate on phones and tablets, divided by that on desktops.',
    recommendation:
      'Buy something on a phone over a slow connection. Offer wallet payments, switch on address autofill, and keep banners off the buy button.',
    unit: 'RATIO',
    firesWhen: 'LT',
    threshold: 0.5,
    minimumSample: 200,
    sampleOf: 'visitors on phones and tablets or on desktops, whichever are fewer',
    link: { tab: 'SALES', filter: handheld },
  },
  cartExitRate: {
    priority: 'RECOMMENDED',
    title: 'Shoppers fill a cart and do not buy',
    explanation: 'This share of the visitors who added a product placed no order.',
    recommendation:
      'Show a checkout button as soon as a product is added, and fold away the coupon field, which sends people off to search for codes.',
    unit: 'PERCENT',
    firesWhen: 'GT',
    threshold: 75,
    minimumSample: 50,
    sampleOf: 'visitors who added to their cart',
    link: { tab: 'SALES' },
  },
  avgCheckoutTime: {
    priority: 'RECOMMENDED',
    title: 'The checkout takes long',
    explanation: 'This is the mean engaged time of one view of the checkout.',
    recommendation:
      'Add address lookup, use the delivery address for billing by default, and show errors beside a field as it is filled in.',
    unit: 'SECONDS',
    firesWhen: 'GT',
    threshold: 180,
    minimumSample: 50,
    sampleOf: 'views of the checkout',
    link: { tab: 'STATISTICS', filter: onCheckout },
  },
  cartDropOffRate: {
    priority: 'RECOMMENDED',
    title: 'Few visitors add anything to their cart',
    explanation: 'This share of all visitors added no product.',
    recommendation:
      'Put your best sellers, with prices and add buttons, on the pages where most visitors arrive.',
    unit: 'PERCENT',
    firesWhen: 'GT',
    threshold: 95,
    minimumSample: 500,
    sampleOf: 'visitors',
    link: { tab: 'SALES' },
  },
  productExitRate: {
    priority: 'RECOMMENDED',
    title: 'Product pages do not persuade',
    explanation: 'This share of the visitors who saw a product added nothing to their cart.',
    recommendation:
      'On your most viewed products, put price, stock, delivery time and the add button on the first screen, and add photos and reviews.',
    unit: 'PERCENT',
    firesWhen: 'GT',
    threshold: 90,
    minimumSample: 200,
    sampleOf: 'visitors who saw a product',
    link: { tab: 'STATISTICS', filter: onProductPages },
  },
  newVisitorConversionRate: {
    priority: 'RECOMMENDED',
    title: 'New visitors rarely buy',
    explanation: 'Only this share of new visitors ordered during their first visit.',
    recommendation:
      'State your returns policy and contact details beside the buy button, and try an offer for first orders.',
    unit: 'PERCENT',
    firesWhen: 'LT',
    threshold: 1,
    minimumSample: 500,
    sampleOf: 'new visitors',
    link: { tab: 'SALES', filter: newVisitors },
  },
  homePageBounceRate: {
    priority: 'RECOMMENDED',
    title: 'Visitors leave the home page at once',
    explanation: 'This share of the sessions that saw the home page ended there within moments.',
    recommendation:
      'Say what you sell in the first heading, link to your main categories below it, and remove pop-ups that open on arrival.',
    unit: 'PERCENT',
    firesWhen: 'GT',
    threshold: 60,
    minimumSample: 200,
    sampleOf: 'sessions that saw the home page',
    link: { tab: 'STATISTICS', filter: onHomePage },
  },
  emailConversionRate: {
    priority: 'OPPORTUNITY',
    title: 'Email brings visits but few orders',
    explanation:
      'Only this share of the visitors who came from an email ordered during such a visit.',
    recommendation:
      'Give each email one offer, link straight to its product, and have the link apply any discount.',
    unit: 'PERCENT',
    firesWhen: 'LT',
    threshold: 1,
    minimumSample: 200,
    sampleOf: 'visitors from email',
    link: { tab: 'SALES', filter: byEmail },
  },
  returningToNewConversionRatio: {
    priority: 'OPPORTUNITY',
    title: 'Returning visitors buy less than new ones',
    explanation:
      'This is the conversion rate of later visits, divided by that of first visits. People who come back are normally the likelier to buy.',
    recommendation:
      'Keep carts between visits, show recently viewed products, and check that signing in and resetting a password work.',
    unit: 'RATIO',
    firesWhen: 'LT',
    threshold: 1,
    minimumSample: 200,
    sampleOf: 'returning or new visitors, whichever are fewer',
    link: { tab: 'SALES', filter: returningVisitors },
  },
  returningCustomerRate: {
    priority: 'OPPORTUNITY',
    title: 'Few customers order again',
    explanation: 'Only this share of orders came from a visitor who had bought a cart before.',
    recommendation:
      'Write to customers when their purchase is likely to run out, with a link that orders it again.',
    unit: 'PERCENT',
    firesWhen: 'LT',
    threshold: 10,
    minimumSample: 100,
    sampleOf: 'orders',
    link: { tab: 'SALES', filter: returningVisitors },
  },
  avgOrderValue: {
    priority: 'OPPORTUNITY',
    title: 'Orders are small',
    explanation: 'This is the mean revenue of an order, after refunds and before tax.',
    recommendation:
      'Offer free delivery from a little above this amount, and suggest a matching product in the cart.',
    unit: 'MONEY',
    firesWhen: 'LT',
    threshold: 30,
    minimumSample: 50,
    sampleOf: 'orders',
    link: { tab: 'SALES' },
  },
  singleProductExitRate: {
    priority: 'OPPORTUNITY',
    title: 'Visitors see one product and leave',
    explanation:
      'This share of all visitors saw exactly one product and added nothing to their cart.',
    recommendation:
      'Show alternatives at other prices on each product page, above all where the product is sold out.',
    unit: 'PERCENT',
    firesWhen: 'GT',
    threshold: 50,
    minimumSample: 200,
    sampleOf: 'visitors',
    link: { tab: 'STATISTICS', filter: onProductPages },
  },
  avgSessionDuration: {
    priority: 'OPPORTUNITY',
    title: 'Visits are short',
    explanation: 'This is the mean time from the start of a session to its last activity.',
    recommendation:
      'Find the sources with the shortest visits, and make their landing pages load fast and show what the link promised.',
    unit: 'SECONDS',
    firesWhen: 'LT',
    threshold: 45,
    minimumSample: 200,
    sampleOf: 'sessions',
    link: { tab: 'STATISTICS' },
  },
};

/** One for each built-in metric, under the same key. */
export const builtInRules: QuickWinRule[] = (Object.keys(byMetric) as QuickWinMetric[]).map(
  (key) => ({ key, metric: key, ...byMetric[key] }),
);
