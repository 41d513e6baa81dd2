package dev.firn.server.metrics;

import dev.firn.server.loop.Timings;

/** A page in Prometheus's text format, version 0.0.4. Every name gets the prefix {@code firn_}. */
final class Exposition {
  private final StringBuilder page = new StringBuilder();

  void gauge(String name, String help, long value) {
    family(name, "gauge", help);
    sample(name, value);
  }

  void counter(String name, String help, long value) {
    family(name, "counter", help);
    sample(name, value);
  }

  void histogram(String name, String help, Timings.Summary timings) {
    family(name, "histogram", help);
    for (int i = 0; i < Timings.BOUNDS.size(); i++) {
      sample(name + "_bucket", "le", Timings.BOUNDS.get(i).toString(), timings.within().get(i));
    }
    sample(name + "_bucket", "le", "+Inf", timings.count());
    sample(name + "_sum", timings.total());
    sample(name + "_count", timings.count());
  }

  void family(String name, String type, String help) {
    page.append("# HELP firn_" + name + " " + help + "\n");
    page.append("# TYPE firn_" + name + " " + type + "\n");
  }

  void sample(String name, String label, String labelValue, Number value) {
    String escaped = labelValue.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
    sample(name + "{" + label + "=\"" + escaped + "\"}", value);
  }

  private void sample(String series, Number value) {
    page.append("firn_" + series + " " + value + "\n");
  }

  @Override
  public String toString() {
    return page.toString();
  }
}
