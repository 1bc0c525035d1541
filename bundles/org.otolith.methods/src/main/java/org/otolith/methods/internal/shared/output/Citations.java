package org.otolith.methods.internal.shared.output;

/** The sources that several methods cite. */
public final class Citations {
  public static final String CHANG_PACHECO =
      "Chang, S. and A.L. Pacheco. 1976. An evaluation of the summer flounder population in Subarea"
          + " 5 and Statistical Area 6. ICNAF Selected Papers 1.";
  public static final String DOUBLEDAY_HALLIDAY =
      "Doubleday, W.G. and R.G. Halliday. 1976. An analysis of the silver hake fishery on the"
          + " Scotian Shelf. ICNAF Selected Papers 1.";
  public static final String GASCON =
      "Gascon, D. 1988. Catch projections. CAFSAC Research Document 88/61: 135-146.";
  public static final String HALLIDAY =
      "Halliday, R.G. 1976. Eastern Scotian Shelf cod. ICNAF Selected Papers 1.";
  public static final String MOHN =
      "Mohn, R.K. 1988. Yield per recruit analysis. In D. Rivard (ed.), CAFSAC Research Document"
          + " 88/61.";
  public static final String SHELTON_MORGAN =
      "Shelton, P.A. and M.J. Morgan. 1993. NAFO SCR Doc. 93/37.";
  public static final String SMITH =
      "Smith, S.J. 1988. Abundance indices from research survey data. In D. Rivard (ed.), CAFSAC"
          + " Research Document 88/61, pp. 16-43.";
  public static final String WINTERS =
      "Winters, G.H. 1988. The development and utility of sequential population analyses in"
          + " contemporary assessment science. CAFSAC Research Document 88/61: 111-136.";

  private Citations() {}
}
