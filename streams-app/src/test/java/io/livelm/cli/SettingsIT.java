package io.livelm.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.service.Pem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Settings are checked before the model is opened, and no model here exists, so nothing starts. */
class SettingsIT {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("livelm.properties"), text);
  }

  private static void assertRefused(Run run, String cause) {
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause).doesNotContain("hush", "\tat ");
  }

  @Test
  void flag_overridesTheEnvironment_whichOverridesTheFile() throws IOException {
    Path config =
        Files.writeString(folder.resolve("c"), "# é \\\r\nmodel = from-\\\r\n  file \r\n", UTF_16);
    Map<String, String> both =
        Map.of("LIVELM_MODEL", "from-variable", "LIVELM_CONFIG", config.toString());

    assertRefused(Run.livelm("serve", "--config", config), "from-file:");
    assertRefused(
        Run.in(Map.of("LIVELM_CONFIG", config.toString(), "LIVELM_MODEL", ""), "serve"),
        "from-file:");
    assertRefused(Run.in(both, "serve"), "from-variable:");
    assertRefused(Run.in(both, "serve", "--model=from-flag"), "from-flag:");
  }

  @Test
  void tail_takesTheSettingsThatItSharesWithServe() throws IOException {
    assertRefused(
        Run.livelm("tail", "--config", file("model=m\nkafka-port=x")),
        "line 2: Invalid value for option '--kafka-port'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "hush | line 2: no such setting",
        "model=again | line 2: model is set twice",
        "data= | line 2: data has no value",
        "data=\"d\" | line 2: a value takes no quotes",
        "data=d # why | a comment needs a line of its own",
        "data=c:\\users | line 2: not a properties file",
        "idle-timeout=20 | line 2: Invalid value for option '--idle-timeout': a time is",
        "idle-timeout=0s | --idle-timeout must be at least 1s",
        "session-timeout=1h | --session-timeout must be from 1s to 15m",
        "standby-replicas=-1 | --standby-replicas must be 0 or more",
        "instance-id=a b | --instance-id takes",
        "http-host=0.0.0.0 | --http-host is not loopback, so a token is needed",
        "advertised-url=http://livelm.example | --advertised-url is not loopback",
        "advertised-url=http://me:hush@localhost | --advertised-url needs",
        "tls-cert=c.pem | must be given together",
      })
  void badSetting_isNamedWithItsPlace(String line, String cause) throws IOException {
    assertRefused(Run.livelm("serve", "--config", file("model=m\n" + line)), cause);
  }

  @Test
  void badVariable_isNamed() throws IOException {
    assertRefused(
        Run.in(Map.of("LIVELM_HTTP_PORT", "x"), "serve", "--model=m"), "LIVELM_HTTP_PORT: Invalid");
    Map<String, String> token = Map.of("LIVELM_TOKEN", "hush");
    assertRefused(Run.in(token, "serve", "--model=m"), "LIVELM_TOKEN: a token is 16");
    assertRefused(Run.in(token, "serve", "--model=m", "--token-file", file("")), "drop one");
    assertRefused(Run.livelm("serve", "--model=m", "--token-file", file("")), "a token is 16");
  }

  @Test
  void wrongPemFile_isNamed() throws Exception {
    Pem own = Pem.create(folder.resolve("own"));
    Pem other = Pem.create(folder.resolve("other"));

    assertRefused(serve(own.key(), own.key()), "needs a PEM file with BEGIN CERTIFICATE");
    assertRefused(
        serve(own.certificate(), own.certificate()), "needs a PEM file with BEGIN PRIVATE KEY");
    assertRefused(serve(own.certificate(), other.key()), "is not the key of the first certificate");
  }

  private static Run serve(Path certificate, Path key) {
    return Run.livelm("serve", "--model=m", "--tls-cert", certificate, "--tls-key", key);
  }

  @Test
  void referencePage_hasEveryFlagOfServe() throws IOException {
    String page = Files.readString(Path.of("../docs/settings.md"));

    assertThat(
            Pattern.compile("--[a-z-]+(?==)")
                .matcher(Run.livelm("serve", "--help").out())
                .results()
                .map(MatchResult::group))
        .contains("--config", "--model")
        .allMatch(flag -> page.contains("| `" + flag));
  }
}
