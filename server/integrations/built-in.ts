import type { Integration, PredefinedGoal } from './integration.ts';

const hook = (id: string, title: string, name = id): PredefinedGoal => ({
  id,
  title,
  type: 'hook',
  hook: name,
});

const click = (id: string, title: string, selector: string): PredefinedGoal => ({
  id,
  title,
  type: 'clicks',
  selector,
});

const shops: Integration[] = [
  {
    key: 'woocommerce',
    label: 'WooCommerce',
    detection: 'WC_VERSION',
    enablesEcommerce: true,
    platform: 'WooCommerce',
    goals: [
      hook('woocommerce_add_to_cart', 'Product added to the cart'),
      hook('woocommerce_checkout_order_created', 'Order placed'),
      hook('woocommerce_payment_complete', 'Payment completed'),
      click('woocommerce_add_to_cart_click', 'Add to cart clicked', '.add_to_cart_button'),
      click(
        'woocommerce_click_checkout_button',
        'Checkout button clicked',
        '.wc-block-cart__submit-button',
      ),
    ],
  },
  {
    key: 'woocommerce-payments',
    label: 'WooCommerce Payments',
    detection: 'WCPAY_PLUGIN_FILE',
    requires: ['woocommerce'],
  },
  {
    key: 'easy-digital-downloads',
    label: 'Easy Digital Downloads',
    detection: 'EDD_PLUGIN_FILE',
    enablesEcommerce: true,
    platform: 'EDD',
    goals: [
      hook('edd_complete_purchase', 'Download purchased'),
      click('edd_add_to_cart', 'Download added to the cart', '.edd-add-to-cart'),
      click('edd_go_to_checkout', 'Checkout link clicked', '.edd_go_to_checkout'),
      click('edd_click_purchase', 'Purchase button clicked', '#edd-purchase-button'),
    ],
  },
  {
    key: 'edd-multi-currency',
    label: 'Easy Digital Downloads Multi Currency',
    detection: 'EDD_MULTI_CURRENCY_FILE',
    requires: ['easy-digital-downloads'],
  },
  {
    key: 'edd-recurring',
    label: 'Easy Digital Downloads Recurring Payments',
    detection: 'EDD_RECURRING_VERSION',
    requires: ['easy-digital-downloads'],
    enablesEcommerce: true,
    goals: [
      hook('edd_subscription_post_create', 'Subscription started'),
      hook('edd_subscription_cancelled', 'Subscription cancelled'),
    ],
  },
  {
    key: 'give-wp',
    label: 'GiveWP',
    detection: 'GIVE_VERSION',
    goals: [
      click(
        'give_click_donation_open_modal',
        'Donation form opened',
        '.givewp-donation-form-modal__open',
      ),
      click(
        'give_click_donation',
        'Donation form continued',
        '.givewp-donation-form__steps-button-next',
      ),
      hook('give_donation_hook', 'Donation made', 'give_process_donation_after_validation'),
    ],
  },
];

const forms: Integration[] = [
  {
    key: 'elementor',
    label: 'Elementor',
    detection: 'ELEMENTOR_VERSION',
    goals: [
      hook(
        'elementor_pro_forms_form_submitted',
        'Elementor form sent',
        'elementor_pro/forms/form_submitted',
      ),
      click(
        'submit_button_click',
        'Elementor submit clicked',
        '.elementor-field-type-submit .elementor-button',
      ),
    ],
  },
  {
    key: 'contact-form-7',
    label: 'Contact Form 7',
    detection: 'WPCF7_VERSION',
    goals: [
      hook('wpcf7_submit', 'Contact form sent'),
      click('wpcf7_submit_click', 'Contact form submit clicked', '.wpcf7-submit'),
    ],
  },
  {
    key: 'wpforms',
    label: 'WPForms',
    detection: 'WPFORMS_VERSION',
    goals: [
      hook('wpforms_process_complete', 'WPForms form sent'),
      click('wpforms_click_submit', 'WPForms submit clicked', '.wpforms-submit'),
    ],
  },
  {
    key: 'fluentform',
    label: 'Fluent Forms',
    detection: 'FLUENTFORM',
    goals: [
      hook('fluentform_submission_inserted', 'Fluent form sent', 'fluentform/submission_inserted'),
      click('fluentforms_click_submit', 'Fluent form submit clicked', '.ff-btn-submit'),
    ],
  },
  {
    key: 'happy-forms',
    label: 'Happyforms',
    detection: 'HAPPYFORMS_VERSION',
    goals: [hook('happyforms_submission_success', 'Happyforms form sent')],
  },
  {
    key: 'ws-form',
    label: 'WS Form',
    detection: 'WS_FORM_VERSION',
    goals: [hook('wsf_submit', 'WS Form sent')],
  },
  {
    key: 'gravity_forms',
    label: 'Gravity Forms',
    detection: 'gravity_form',
    goals: [
      hook('gform_post_submission', 'Gravity form sent'),
      click(
        'gform_click_submit',
        'Gravity form submit clicked',
        'input[type="submit"].gform_button',
      ),
    ],
  },
  {
    key: 'formidable-forms',
    label: 'Formidable Forms',
    detection: 'frm_forms_autoloader',
    goals: [click('frm_submit_clicked', 'Formidable form submit clicked', '.frm_button_submit')],
  },
  {
    key: 'ninja-forms',
    label: 'Ninja Forms',
    detection: 'Ninja_Forms',
    goals: [hook('ninja_forms_after_submission', 'Ninja form sent')],
  },
];

/** Keys and goal ids are those of Burst Statistics, so that filters written for it still fit. */
export const builtInIntegrations: Integration[] = [
  ...shops,
  ...forms,
  // Its version constant was renamed from lower to upper case during version 7.
  { key: 'complianz', label: 'Complianz', detection: 'cmplz_has_consent' },
  { key: 'wp-rocket', label: 'WP Rocket', detection: 'WP_ROCKET_VERSION' },
];
