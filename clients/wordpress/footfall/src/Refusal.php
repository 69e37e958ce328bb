<?php

declare(strict_types=1);

namespace Footfall;

use RuntimeException;

/** Footfall read the input and turned it down. Sending it again would change nothing. */
final class Refusal extends RuntimeException
{
}
