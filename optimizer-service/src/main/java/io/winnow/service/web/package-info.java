/** What every route shares: errors, paging and JSON. */
@NullMarked
package io.winnow.service.web;

import org.jspecify.annotations.NullMarked;
