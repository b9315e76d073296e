package io.winnow.service.dispatch;

import java.time.Instant;

/** A run that took a slot of a queue, with the owner and the priority of its study. */
record Start(String owner, int priority, long turn, Instant time) {}
