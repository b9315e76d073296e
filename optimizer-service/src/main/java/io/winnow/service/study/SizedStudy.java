package io.winnow.service.study;

/** A study and the length of its history. */
public record SizedStudy(StudyRow study, int runs) {}
