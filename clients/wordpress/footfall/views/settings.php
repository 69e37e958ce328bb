<?php

declare(strict_types=1);

namespace Footfall;

defined('ABSPATH') || exit;

$settings = $args['settings'];
$none = __('None', 'footfall');

?>
<div class="wrap">
    <h1>Footfall</h1>
    <?php if ($args['outage'] !== null) : ?>
        <div class="notice notice-error"><p>
            <strong><?php esc_html_e('Not connected.', 'footfall'); ?></strong>
            <?= esc_html($args['outage']) ?>
        </p></div>
    <?php endif; ?>
    <?php if ($args['problem'] !== null) : ?>
        <div class="notice notice-warning"><p><?= esc_html($args['problem']) ?></p></div>
    <?php endif; ?>

    <form method="post">
        <?php wp_nonce_field(SettingsPage::SLUG); ?>
        <table class="form-table" role="presentation">
            <tr>
                <th><label for="server"><?php esc_html_e('Server', 'footfall'); ?></label></th>
                <td><input id="server" name="server" type="url" class="regular-text" required
                    placeholder="https://stats.example.com" value="<?= esc_attr($settings->server) ?>"></td>
            </tr>
            <tr>
                <th><label for="site"><?php esc_html_e('Domain in Footfall', 'footfall'); ?></label></th>
                <td><input id="site" name="site" type="text" class="regular-text" required
                    value="<?= esc_attr($args['site']) ?>"></td>
            </tr>
            <tr>
                <th><label for="key"><?php esc_html_e('Ingest key', 'footfall'); ?></label></th>
                <td>
                    <input id="key" name="key" type="password" class="regular-text" autocomplete="new-password">
                    <p class="description"><?= $settings->key === ''
                        ? esc_html__('Make one in the site’s settings in Footfall.', 'footfall')
                        : esc_html__('A key is saved. Leave this empty to keep it.', 'footfall') ?></p>
                </td>
            </tr>
            <tr>
                <th><?php esc_html_e('Do not count', 'footfall'); ?></th>
                <td><fieldset aria-label="<?php esc_attr_e('Do not count', 'footfall'); ?>">
                    <?php foreach (wp_roles()->get_names() as $role => $name) : ?>
                        <label>
                            <input type="checkbox" name="excludedRoles[]" value="<?= esc_attr($role) ?>"
                                <?php checked(in_array($role, $settings->excludedRoles, true)); ?>>
                            <?= esc_html(translate_user_role($name)) ?>
                        </label><br>
                    <?php endforeach; ?>
                </fieldset></td>
            </tr>
            <tr>
                <th><?php esc_html_e('Consent', 'footfall'); ?></th>
                <td><label>
                    <input type="checkbox" name="isCookieless" <?php checked($settings->isCookieless); ?>>
                    <?php esc_html_e('The site is cookieless in Footfall, so count without consent', 'footfall'); ?>
                </label></td>
            </tr>
        </table>
        <p><button name="task" value="save" class="button button-primary">
            <?php esc_html_e('Save and test', 'footfall'); ?>
        </button></p>
    </form>

    <?php if ($settings->isComplete()) : ?>
        <h2><?php esc_html_e('Status', 'footfall'); ?></h2>
        <table class="form-table" role="presentation">
            <tr>
                <th><?php esc_html_e('Waiting to be sent', 'footfall'); ?></th>
                <td id="waiting"><?= esc_html(number_format_i18n($args['waiting'])) ?></td>
            </tr>
            <tr>
                <th><?php esc_html_e('Integrations', 'footfall'); ?></th>
                <td id="integrations"><?= esc_html(implode(', ', $args['active']) ?: $none) ?></td>
            </tr>
            <tr>
                <th><?php esc_html_e('Hooks of goals', 'footfall'); ?></th>
                <td><?= esc_html(implode(', ', $args['hooks']) ?: $none) ?></td>
            </tr>
        </table>
    <?php endif; ?>

    <?php if ($args['refusals']) : ?>
        <h2><?php esc_html_e('Latest refused orders', 'footfall'); ?></h2>
        <ul id="refusals" class="ul-disc">
            <?php foreach ($args['refusals'] as $refusal) : ?>
                <li><?= esc_html($refusal) ?></li>
            <?php endforeach; ?>
        </ul>
        <form method="post">
            <?php wp_nonce_field(SettingsPage::SLUG); ?>
            <button name="task" value="retry" class="button"><?php esc_html_e('Send all again', 'footfall'); ?></button>
            <button name="task" value="discard" class="button"><?php esc_html_e('Discard all', 'footfall'); ?></button>
        </form>
    <?php endif; ?>
</div>
