package io.livelm.http.gateway;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Serves the dashboard's files from the class path, and nothing else that is there. */
final class PageFiles {
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
          + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'; trusted-types 'none'";

  private static final String OWN = "/io/livelm/http/dashboard/";
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final Map<String, String> LIBRARIES =
      Map.of("uplot.js", UPLOT + "uPlot.esm.js", "uplot.css", UPLOT + "uPlot.min.css");

  private static final Pattern NAME = Pattern.compile("[a-z-]+\\.(js|css|svg)");

  private PageFiles() {}

  static void page(Context http) throws IOException {
    send(http, OWN + "index.html", "text/html");
  }

  static void file(Context http) throws IOException {
    Matcher name = NAME.matcher(http.pathParam("name"));
    if (!name.matches()) {
      throw missing();
    }
    String type =
        switch (name.group(1)) {
          case "js" -> "text/javascript";
          case "css" -> "text/css";
          default -> "image/svg+xml";
        };
    send(http, LIBRARIES.getOrDefault(name.group(), OWN + name.group()), type);
  }

  private static void send(Context http, String resource, String type) throws IOException {
    try (InputStream in = PageFiles.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw missing();
      }
      http.header("Content-Security-Policy", POLICY)
          .contentType(type + "; charset=utf-8")
          .result(in.readAllBytes());
    }
  }

  private static HttpError missing() {
    return new HttpError(404, "the dashboard has no such file");
  }
}
