package io.livelm.text;

import java.util.Set;

/**
 * A language's words whose full stop need not end a sentence. None of them is also a common word.
 *
 * @param titles those that a capital or a number usually follows within the sentence
 * @param shortForms those that end a sentence only if a capital follows
 */
record Abbreviations(Set<String> titles, Set<String> shortForms) {
  static final Abbreviations ENGLISH =
      of(
          "mr mrs ms dr prof st mt gen gov sen rep rev hon capt col lt sgt messrs vs fig vol jan feb"
              + " aug sept oct nov dec",
          "etc inc ltd co corp jr sr approx dept");

  static Abbreviations forLanguage(String language) {
    return switch (language) {
      case "en" -> ENGLISH;
      case "ca" -> of("dr dra prof sr sra srta av núm pàg p", "etc aprox ex");
      case "cs", "sk" ->
          of(
              "dr prof doc ing mgr bc mudr judr phdr p sv např napr tzv tj č str resp",
              "atd atď apod aj");
      case "da", "nb", "nn", "no" -> of("dr prof hr nr kl ca jf pga", "osv etc mv");
      case "de" ->
          of("dr prof hr fr st nr bzw ca z d u vgl ggf evtl inkl sog abs mio mrd", "usw etc str");
      case "es" ->
          of("dr dra prof sr sra srta sres ud uds lic ing av avda núm pág p ej ee", "etc aprox uu");
      case "fr" -> of("dr pr prof mm mme mlle st ste av bd cf p", "etc env ex");
      case "it" -> of("dr dott prof sig avv ing geom pag p", "ecc etc es");
      case "nl" -> of("dr prof dhr mevr mr ir drs ing nr bijv blz ca", "enz etc");
      case "pl" -> of("dr prof mgr inż ul np tzw tj nr św godz", "itd itp r");
      case "pt" -> of("dr dra prof sr sra srta av pág p", "etc ex ltda");
      case "ru", "uk" ->
          of("ул вул им ім проф стр рис см т напр", "г гг др руб грн тыс тис млн млрд д п е");
      case "sv" -> of("dr prof nr kl ca", "osv etc");
      case "tr" -> of("dr prof doç av sn cad sok mah örn bkz", "vb vs");
      default -> of("dr prof mr mrs", "etc");
    };
  }

  private static Abbreviations of(String titles, String shortForms) {
    return new Abbreviations(Set.of(titles.split(" ")), Set.of(shortForms.split(" ")));
  }
}
