/** The workers' attempts: claims, leases, reports and retries. */
@NullMarked
package io.winnow.service.fleet;

import org.jspecify.annotations.NullMarked;
