<?php

declare(strict_types=1);

namespace Footfall;

use RuntimeException;

/** A failure that is not the input's fault, such as a stopped server or a revoked key. */
final class Outage extends RuntimeException
{
}
