<?php

declare(strict_types=1);

define('MY_CRM_INTEGRATION_LOADED', true);
