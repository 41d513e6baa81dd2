package dev.firn.server.metrics;

import dev.firn.server.loop.Timings;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.ClassicHistogramBuckets;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot.HistogramDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;

/**
 * One scrape's figures, for Prometheus's client to write. Every name gets the prefix {@code firn_}.
 */
final class Exposition {
  static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

  private static final String PREFIX = "firn_";

  private final MetricSnapshots.Builder metrics = MetricSnapshots.builder();

  void gauge(String name, String help, Number value) {
    metrics.metricSnapshot(
        GaugeSnapshot.builder()
            .name(PREFIX + name)
            .help(help)
            .dataPoint(GaugeDataPointSnapshot.builder().value(value.doubleValue()).build())
            .build());
  }

  void counter(String name, String help, Number value) {
    metrics.metricSnapshot(
        counterNamed(name, help)
            .dataPoint(CounterDataPointSnapshot.builder().value(value.doubleValue()).build())
            .build());
  }

  /** A counter with one series for each value of a label. */
  void counter(String name, String help, String label, Map<String, ? extends Number> values) {
    CounterSnapshot.Builder counter = counterNamed(name, help);
    values.forEach(
        (key, value) ->
            counter.dataPoint(
                CounterDataPointSnapshot.builder()
                    .labels(Labels.of(label, key))
                    .value(value.doubleValue())
                    .build()));
    metrics.metricSnapshot(counter.build());
  }

  /** The client ends a counter's name with {@code _total} itself. */
  private static CounterSnapshot.Builder counterNamed(String name, String help) {
    return CounterSnapshot.builder().name(PREFIX + name.replaceFirst("_total$", "")).help(help);
  }

  void histogram(String name, String help, Timings.Summary timings) {
    ClassicHistogramBuckets.Builder buckets = ClassicHistogramBuckets.builder();
    long counted = 0;
    for (int i = 0; i < Timings.BOUNDS.size(); i++) {
      buckets.bucket(Timings.BOUNDS.get(i), timings.within().get(i) - counted);
      counted = timings.within().get(i);
    }
    buckets.bucket(Double.POSITIVE_INFINITY, timings.count() - counted);
    metrics.metricSnapshot(
        HistogramSnapshot.builder()
            .name(PREFIX + name)
            .help(help)
            .dataPoint(
                HistogramDataPointSnapshot.builder()
                    .classicHistogramBuckets(buckets.build())
                    .sum(timings.total())
                    .build())
            .build());
  }

  byte[] toBytes() throws IOException {
    ByteArrayOutputStream page = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create().write(page, metrics.build());
    return page.toByteArray();
  }
}
