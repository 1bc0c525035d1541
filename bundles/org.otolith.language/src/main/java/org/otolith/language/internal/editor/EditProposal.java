package org.otolith.language.internal.editor;

/**
 * A completion or a quick fix.
 *
 * @param cursor where the cursor goes within the new text
 * @param selected how much of it is then selected, to be typed over
 */
public record EditProposal(
    String label, String help, TextReplacement edit, int cursor, int selected) {
  /**
   * Marks where the cursor goes in the text of a proposal. Two marks enclose the text that is
   * selected.
   */
  static final String MARK = "\0";

  static EditProposal of(String label, String help, int start, int end, String marked) {
    String text = marked.replace(MARK, "");
    int first = marked.indexOf(MARK);
    int last = marked.lastIndexOf(MARK);
    return new EditProposal(
        label,
        help,
        new TextReplacement(start, end, text),
        first < 0 ? text.length() : first,
        Math.max(0, last - first - 1));
  }
}
