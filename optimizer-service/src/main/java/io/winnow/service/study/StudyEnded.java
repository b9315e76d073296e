package io.winnow.service.study;

/** Published within the transaction in which a running or paused study completes, fails or is cancelled. */
public record StudyEnded(StudyRow study) {}
