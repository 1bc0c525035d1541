package org.otolith.report.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Stroke;

/**
 * The colours, fonts and strokes of all charts. The palette is Okabe and Ito's, which all forms of
 * colour vision can tell apart.
 */
final class ChartTheme {
  static final Color INK = new Color(0x22303C);
  static final Color AXIS = new Color(0x8494A0);
  static final Color FAINT = new Color(0xA9B2BA);
  static final Color GRID = new Color(0xE4E9ED);
  static final Color POSITIVE = new Color(0x0072B2);
  static final Color NEGATIVE = new Color(0xD55E00);
  static final Color SAFE = new Color(0x009E73);
  static final Color DOUBTFUL = new Color(0xF0E442);
  static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  static final Font SMALL = TEXT.deriveFont(11f);
  static final Font STRONG = TEXT.deriveFont(Font.BOLD);
  static final Stroke HAIRLINE = new BasicStroke(1);

  private static final int[] PALETTE = {
    0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9, 0xD55E00, 0x444444, 0xF0E442
  };

  private static final int[] THRESHOLDS = {0x22303C, 0xD55E00, 0x009E73, 0xCC79A7, 0x8494A0};
  private static final float[][] DASHES = {{5, 4}, {10, 3}, {2, 2}, {8, 3, 2, 3}};

  private ChartTheme() {}

  static Color threshold(int index) {
    return new Color(THRESHOLDS[index % THRESHOLDS.length]);
  }

  static BasicStroke dashes(int index, float width) {
    return new BasicStroke(
        width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, DASHES[index % DASHES.length], 0);
  }

  /**
   * Returns the colour of a series. Past the end of the palette its colours repeat, paler each
   * time.
   */
  static Color series(int index) {
    Color base = new Color(PALETTE[index % PALETTE.length]);
    int round = index / PALETTE.length;
    double keep = Math.pow(0.45, round);
    return new Color(
        pale(base.getRed(), keep), pale(base.getGreen(), keep), pale(base.getBlue(), keep));
  }

  private static int pale(int channel, double keep) {
    return (int) Math.round(255 - (255 - channel) * keep);
  }
}
