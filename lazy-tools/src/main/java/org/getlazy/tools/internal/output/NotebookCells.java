package org.getlazy.tools.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;
import org.getlazy.tools.internal.output.ReportedFinding.Span;

/** Finds the places in a Jupyter notebook's JSON that tools name by cell, line and column. */
final class NotebookCells {
  /** The key in a finding's extra fields for its cell's number, which starts at 1. */
  static final String KEY = "cell";

  private static final Pattern SOURCE = Pattern.compile("/cells/(\\d{1,9})/source(?:/\\d+)?");

  /**
   * A cell's source.
   *
   * @param offsets where each character of the text is written in the notebook
   */
  private record Cell(StringBuilder text, List<Integer> offsets) {}

  private final String notebook;
  private final Lines lines;
  private final Map<Integer, Cell> cells = new HashMap<>();

  NotebookCells(String notebook) {
    this.notebook = notebook;
    this.lines = new Lines(notebook);
    try (JsonParser parser = new JsonFactory().createParser(notebook.toCharArray())) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.VALUE_STRING) {
          read(parser);
        }
      }
    } catch (IOException broken) {
      // The findings are then about the whole file.
      cells.clear();
    }
  }

  private void read(JsonParser parser) throws IOException {
    Matcher source = SOURCE.matcher(parser.getParsingContext().pathAsPointer().toString());
    if (source.matches()) {
      Cell cell =
          cells.computeIfAbsent(
              Integer.parseInt(source.group(1)) + 1,
              any -> new Cell(new StringBuilder(), new ArrayList<>()));
      int offset = (int) parser.currentTokenLocation().getCharOffset() + 1;
      String text = parser.getText();
      cell.text().append(text);
      for (int i = 0; i < text.length(); i++) {
        cell.offsets().add(offset);
        offset = after(offset);
      }
    }
  }

  /** Steps over one character of a JSON string, which may be an escape. */
  private int after(int offset) {
    if (notebook.charAt(offset) != '\\') {
      return offset + 1;
    }
    return offset + (notebook.charAt(offset + 1) == 'u' ? 6 : 2);
  }

  /** Places the finding in the notebook. It stays without a place if there is no such cell. */
  Finding place(Finding finding, int number, Span span, Positions positions) {
    Cell cell = cells.get(number);
    if (cell == null || cell.offsets().isEmpty()) {
      return finding;
    }
    String text = cell.text().toString();
    Lines own = new Lines(text);
    Finding inCell = positions.place(finding, span, text, own);
    int last = text.length() - 1;
    int from = Math.min(last, own.offsetOf(Math.max(1, inCell.line()), inCell.column()));
    int to = inCell.endLine() == 0 ? from : own.offsetOf(inCell.endLine(), inCell.endColumn());
    int start = cell.offsets().get(from);
    return lines.place(
        finding, start, to <= from ? start : after(cell.offsets().get(Math.min(last, to - 1))));
  }
}
