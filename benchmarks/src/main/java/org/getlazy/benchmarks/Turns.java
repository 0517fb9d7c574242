package org.getlazy.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The times of lazy and of a peer that take turns. */
final class Turns {
  private final int warmUp;
  private final int timed;
  private final List<Double> ours = new ArrayList<>();
  private final List<Double> theirs = new ArrayList<>();

  Turns(int warmUp, int timed) {
    this.warmUp = warmUp;
    this.timed = timed;
  }

  static double millisSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e6;
  }

  int rounds() {
    return warmUp + timed;
  }

  void add(double ourMillis, double theirMillis) {
    ours.add(ourMillis);
    theirs.add(theirMillis);
  }

  void print(String work, String peer, double target) {
    System.out.println(ratio(work, peer) + verdict(median(ours) / median(theirs), target, "x"));
  }

  void print(String work, String peer) {
    System.out.println(ratio(work, peer));
  }

  private String ratio(String work, String peer) {
    return String.format(
        Locale.ROOT,
        "%s: %s; %s: %s (medians of %d); %.3fx",
        work,
        time(median(ours)),
        peer,
        time(median(theirs)),
        timed,
        median(ours) / median(theirs));
  }

  static String verdict(double figure, double target, String unit) {
    return String.format(
        Locale.ROOT,
        ", target %s%s: %s",
        String.valueOf(target).replaceFirst("\\.0$", ""),
        unit,
        figure <= target ? "met" : "MISSED");
  }

  private static String time(double millis) {
    return String.format(
        Locale.ROOT, millis < 1 ? "%.3f ms" : millis < 100 ? "%.1f ms" : "%.0f ms", millis);
  }

  private double median(List<Double> times) {
    return times.stream().skip(warmUp).sorted().toList().get(timed / 2);
  }
}
