package io.winnow.service.study;

/** The event that wakes the dispatcher: there is more to publish, or more room for it. */
public record QueueChanged() {}
