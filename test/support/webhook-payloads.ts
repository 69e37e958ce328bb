export const day = '2025-03-10';

export const customer = {
  first_name: 'Zebulon',
  email: 'zebulon@example.com',
  address1: 'Zebulon Road',
};

/** 100 of goods and 10 of shipping, with 22 of tax. */
export const woo = (more?) => ({
  id: 41,
  status: 'processing',
  currency: 'USD',
  date_created_gmt: `${day}T10:00:00`,
  date_modified_gmt: `${day}T10:00:05`,
  total: '132.00',
  total_tax: '22.00',
  prices_include_tax: true,
  billing: customer,
  line_items: [
    {
      product_id: 7,
      name: 'Tea &amp; cup - Green',
      parent_name: 'Tea &amp; cup',
      quantity: 4,
      total: '100.00',
    },
  ],
  refunds: [],
  ...more,
});
export const wooAt = (time, more?) => woo({ date_modified_gmt: `${day}T${time}`, ...more });
export const meta = (fields) => ({
  meta_data: Object.entries(fields).map(([key, value]) => ({ key, value })),
});

export const line = {
  product_id: 7,
  title: 'Tea',
  variant_title: 'Green',
  quantity: 2,
  price: '50.00',
};
export const shopify = (more?) => ({
  id: 41,
  created_at: `${day}T05:00:00-05:00`,
  updated_at: `${day}T05:00:05-05:00`,
  financial_status: 'paid',
  currency: 'USD',
  total_price: '132.00',
  total_tax: '22.00',
  customer,
  line_items: [line],
  ...more,
});
export const refund = (id, more?) => ({
  id,
  order_id: 41,
  refund_line_items: [{ subtotal: 30, total_tax: 6 }],
  ...more,
});
export const both = (amount, presented, currency_code = 'EUR') => ({
  shop_money: { amount, currency_code: 'USD' },
  presentment_money: { amount: presented, currency_code },
});
