package org.otolith.data.internal.text;

/** The line that a place is in, and the stretch of it to point at, which counts from 0. */
public record SourceExcerpt(String line, int start, int length) {}
