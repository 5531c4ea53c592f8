package org.wispsleep.format.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads the numbers of one table, with a decimal point or a decimal comma. A column keeps to one
 * mark, which is what stops 1,234 from being read as a fraction among values such as 987.5.
 */
final class Numbers {
  private static final int EXACT_DIGITS = 15;
  private static final double[] TENS =
      IntStream.rangeClosed(0, EXACT_DIGITS).mapToDouble(i -> Math.pow(10, i)).toArray();
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(?:\\d++[.,]?\\d*+|[.,]\\d++)(?:[eE][+-]?\\d{1,3})?");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([.,'’\\h])\\d{3}(?:\\1\\d{3}){0,6}(?:(?!\\1)[.,]\\d++)?");

  private final char[] marks;
  private final boolean commaDelimited;
  private boolean sawPoint;
  private boolean sawComma;

  Numbers(int columns, boolean commaDelimited) {
    marks = new char[columns];
    this.commaDelimited = commaDelimited;
  }

  static boolean isNumber(String text) {
    String signed = text.replace('−', '-');
    return PLAIN.matcher(signed).matches() || GROUPED.matcher(signed).matches();
  }

  /** Up to 15 digits and their power of ten are exact doubles, so one division rounds rightly. */
  double parse(String text, int column) throws BadValue {
    boolean negative = text.startsWith("-");
    long value = 0;
    int digits = 0;
    int mark = -1;
    for (int i = negative ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        value = value * 10 + (c - '0');
        digits++;
      } else if (mark < 0 && c == marks[column] && c != 0) {
        mark = i;
      } else {
        return parseUnusual(text, column);
      }
    }
    if (digits == 0 || digits > (mark < 0 ? 18 : EXACT_DIGITS)) {
      return parseUnusual(text, column);
    }
    double size = mark < 0 ? (double) value : value / TENS[text.length() - 1 - mark];
    return negative ? -size : size;
  }

  private double parseUnusual(String written, int column) throws BadValue {
    String text = written.replace('−', '-').replace('–', '-');
    text = text.startsWith("'") ? text.substring(1) : text;
    Matcher grouped = GROUPED.matcher(text);
    if (PLAIN.matcher(text).matches()) {
      if (grouped.matches()) {
        checkLoneMark(text);
      }
    } else if (grouped.matches()) {
      String separator = grouped.group(1);
      text = text.replace(separator, "");
      if (".,".contains(separator)) {
        keepTo(separator.equals(",") ? '.' : ',', column);
      }
    } else {
      throw new BadValue("is not a number; write digits only, such as -57.5");
    }
    if (text.contains(",") || text.contains(".")) {
      keepTo(text.contains(",") ? ',' : '.', column);
    }
    double value = Double.parseDouble(text.replace(',', '.'));
    if (Double.isInfinite(value)) {
      throw new BadValue("is too large to be a measurement");
    }
    return value;
  }

  /** Refuses 1,234 or 1.234 where the table has given cause to expect the other decimal mark. */
  private void checkLoneMark(String text) throws BadValue {
    boolean oddComma = text.contains(",") && !sawComma && (commaDelimited || sawPoint);
    boolean oddPoint = text.contains(".") && !sawPoint && sawComma;
    if (oddComma || oddPoint) {
      throw new BadValue(
          "is ambiguous: its %s may mark thousands or decimals; write it with a decimal %s and no thousands separator"
              .formatted(oddComma ? "comma" : "point", oddComma ? "point" : "comma"));
    }
  }

  private void keepTo(char mark, int column) throws BadValue {
    if (marks[column] != 0 && marks[column] != mark) {
      throw new BadValue(
          "is ambiguous: the column has both points and commas in its numbers; use one decimal mark"
              + " and no thousands separator");
    }
    marks[column] = mark;
    sawPoint |= mark == '.';
    sawComma |= mark == ',';
  }
}
