<?php

declare(strict_types=1);

namespace Footfall;

defined('WP_UNINSTALL_PLUGIN') || exit;

foreach (['Queue', 'Registry', 'GoalHooks', 'Settings', 'Status'] as $class) {
    require_once __DIR__ . "/src/$class.php";
}

$uninstall = static function (): void {
    Queue::drop();
    foreach ([Registry::OPTION, GoalHooks::OPTION, Settings::OPTION, Status::OPTION] as $option) {
        delete_option($option);
    }
};

if (is_multisite()) {
    foreach (get_sites(['fields' => 'ids', 'number' => 0]) as $blog) {
        switch_to_blog($blog);
        $uninstall();
        restore_current_blog();
    }
} else {
    $uninstall();
}
