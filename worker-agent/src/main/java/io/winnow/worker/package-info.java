/** The worker agent: takes jobs, keeps their leases and delivers their results. */
@NullMarked
package io.winnow.worker;

import org.jspecify.annotations.NullMarked;
