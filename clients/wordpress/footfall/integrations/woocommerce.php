<?php

declare(strict_types=1);

defined('ABSPATH') || exit;

Footfall\Shops\WooCommerce::start();
