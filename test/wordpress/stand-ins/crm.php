<?php

/**
 * Plugin Name: A custom integration, written for the filters of Burst Statistics
 */

declare(strict_types=1);

define('MY_CRM_VERSION', '1.0');

add_filter('burst_integrations', fn (array $integrations): array => $integrations + [
    'my-crm' => [
        'constant_or_function' => 'MY_CRM_VERSION',
        'label' => 'My <b>CRM</b>',
        'admin_only' => true,
        'goals' => [
            ['id' => 'crm_lead', 'type' => 'hook', 'hook' => 'my_crm_lead'],
            ['id' => 'crm_click', 'type' => 'clicks', 'selector' => '.my-crm-submit'],
        ],
    ],
    'crm-orders' => ['constant_or_function' => 'MY_CRM_VERSION', 'label' => 'Orders', 'required_plugins' => ['erp']],
    'erp' => ['constant_or_function' => 'MY_ERP_VERSION', 'label' => 'ERP'],
]);

add_filter(
    'burst_integration_path',
    fn (string $path, string $plugin): string => $plugin === 'my-crm' ? __DIR__ . '/crm-integration.php' : $path,
    10,
    2,
);
