<?php

declare(strict_types=1);

namespace Footfall;

use InvalidArgumentException;
use Throwable;

/** Settings → Footfall. */
final class SettingsPage
{
    public const SLUG = 'footfall';

    private const CAPABILITY = 'manage_options';
    private const REFUSALS_SHOWN = 20;

    public static function start(): void
    {
        add_action('admin_menu', static function (): void {
            $page = add_options_page('Footfall', 'Footfall', self::CAPABILITY, self::SLUG, [self::class, 'show']);
            add_action("load-$page", [self::class, 'handleForm']);
        });
        add_filter('plugin_action_links_' . plugin_basename(PLUGIN_FILE), static fn (array $links): array => [
            'settings' => sprintf(
                '<a href="%s">%s</a>',
                esc_url(admin_url('options-general.php?page=' . self::SLUG)),
                esc_html__('Settings', 'footfall'),
            ),
        ] + $links);
    }

    public static function handleForm(): void
    {
        if (!isset($_POST['task'])) {
            return;
        }
        if (!current_user_can(self::CAPABILITY)) {
            wp_die(esc_html__('You may not change these settings.', 'footfall'), 403);
        }
        check_admin_referer(self::SLUG);

        try {
            match ($_POST['task']) {
                'save' => self::save(wp_unslash($_POST)),
                'retry' => Queue::retryRefused(),
                'discard' => Queue::discardRefused(),
                default => throw new InvalidArgumentException(__('The form names no known task.', 'footfall')),
            };
            self::test();
        } catch (Throwable $error) {
            // WordPress prints the message as HTML.
            add_settings_error(self::SLUG, 'failed', esc_html($error->getMessage()));
        }
    }

    private static function save(array $form): void
    {
        $settings = Settings::fromForm($form);
        Queue::create();
        $settings->save();
    }

    private static function test(): void
    {
        Status::reset();
        Sender::run();
        if (Status::outage() === null) {
            Sync::run();
        }
        if (Status::outage() === null && Status::problem() === null) {
            add_settings_error(self::SLUG, 'connected', esc_html__('Connected to Footfall.', 'footfall'), 'success');
        }
    }

    public static function show(): void
    {
        $settings = Settings::load();
        $isSetUp = $settings->isComplete();
        load_template(dirname(PLUGIN_FILE) . '/views/settings.php', false, [
            'settings' => $settings,
            'site' => $settings->site ?: preg_replace('/^www\./', '', wp_parse_url(home_url(), PHP_URL_HOST)),
            'outage' => Status::outage(),
            'problem' => Status::problem(),
            'waiting' => $isSetUp ? Queue::countWaiting() : 0,
            'refusals' => $isSetUp ? Queue::refusals(self::REFUSALS_SHOWN) : [],
            'active' => array_column(Registry::active(), 'label'),
            'hooks' => get_option(GoalHooks::OPTION, []),
        ]);
    }
}
