package io.flowshop.result;

/** A part of a command that was not run, and why. */
public record LeftOut(String name, String reason) {}
