package io.flowshop.io.report;

import io.flowshop.io.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One question that a summary and a report answer.
 *
 * @param facts labelled lines
 * @param remarks sentences that explain the figures, or say what they do not tell
 */
record Section(String title, Map<String, String> facts, List<Table> tables, List<String> remarks) {
  Section(String title) {
    this(title, new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>());
  }

  Section fact(String label, String text) {
    facts.put(label, text);
    return this;
  }

  Section table(Table table) {
    tables.add(table);
    return this;
  }

  Section remark(String text) {
    remarks.add(text);
    return this;
  }

  boolean isEmpty() {
    return facts.isEmpty() && tables.isEmpty() && remarks.isEmpty();
  }
}
