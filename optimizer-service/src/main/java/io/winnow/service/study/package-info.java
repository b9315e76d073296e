/** Studies, their files, iterations and evaluations: how they are stored, submitted and read. */
@NullMarked
package io.winnow.service.study;

import org.jspecify.annotations.NullMarked;
