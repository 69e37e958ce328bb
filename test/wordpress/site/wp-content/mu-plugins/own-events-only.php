<?php

declare(strict_types=1);

// WordPress's own events call the site itself, and `php -S` serves one request at a time.
add_filter('schedule_event', fn ($event) => str_starts_with($event->hook, 'footfall_') ? $event : false);
