package io.flowshop.work;

import java.util.List;

/** Tasks that are sent together. Each hands back after {@code seconds}. */
public record Wave<T>(List<T> tasks, double seconds, String description) {}
