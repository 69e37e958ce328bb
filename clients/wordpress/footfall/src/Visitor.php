<?php

declare(strict_types=1);

namespace Footfall;

/** Whoever made this request. */
final class Visitor
{
    public static function isExcluded(): bool
    {
        return (bool) array_intersect(wp_get_current_user()->roles, Settings::load()->excludedRoles);
    }

    /** The tracker's id. Null for an excluded role, and for a cookie that has outlived its consent. */
    public static function id(): ?string
    {
        $id = $_COOKIE['footfall_uid'] ?? null;
        $isWellFormed = is_string($id) && preg_match('/^[\w-]{1,64}$/D', $id);
        return $isWellFormed && !self::isExcluded() && Consent::isGiven() ? $id : null;
    }
}
