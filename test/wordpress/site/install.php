<?php

declare(strict_types=1);

define('WP_INSTALLING', true);
$_SERVER['HTTP_HOST'] = 'localhost';
require __DIR__ . '/wp-load.php';
require ABSPATH . 'wp-admin/includes/upgrade.php';

add_filter('pre_wp_mail', '__return_true');
add_filter('pre_http_request', fn () => new WP_Error('offline', 'The installation needs no network.'));

wp_install('Shop', 'admin', 'admin@example.com', true, '', 'password');
$wp_rewrite->set_permalink_structure('/%postname%/');
update_option('show_avatars', 0);
foreach (['editor', 'subscriber'] as $role) {
    wp_insert_user(['user_login' => $role, 'user_pass' => 'password', 'role' => $role]);
}
foreach ([20 => 'Contact', 21 => 'Shop', 22 => 'Checkout', 30 => 'Tea &amp; cake'] as $id => $title) {
    wp_insert_post(['import_id' => $id, 'post_type' => 'page', 'post_status' => 'publish', 'post_title' => $title]);
}
