package io.livelm.cli;

import static io.livelm.cli.Run.livelm;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TreesAndClassesTest {
  private static final String TRAVEL =
      "show me the flights to boston\nshow me the fares to denver\ni leave on monday\n\n"
          .repeat(20);

  @TempDir private Path folder;
  private Path model;

  @BeforeEach
  void nameModel() {
    model = folder.resolve("model");
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Run train(String flags, Object... more) throws IOException {
    List<Object> args = new ArrayList<>(List.of("train", file("corpus", TRAVEL), "--out", model));
    args.addAll(List.of(("--recipe ngram " + flags).split(" ", -1)));
    args.addAll(List.of(more));
    return livelm(args.toArray());
  }

  private List<JsonNode> scoredWords(Path events) throws IOException {
    List<JsonNode> words = new ArrayList<>();
    for (String line :
        livelm("score", "--model", model, "--components", events).out().lines().toList()) {
      JsonNode record = new ObjectMapper().readTree(line);
      if (record.get("kind").asText().equals("FINAL")) {
        record.get("words").forEach(words::add);
      }
    }
    // It alone depends on how a text is cut into events.
    words.forEach(word -> ((ObjectNode) word).remove("errorProbability"));
    return words;
  }

  @Test
  void score_eventsWithPartials_giveEachModelItsPartAndThePlainTextsScores() throws IOException {
    train("--with word-tree,classes --set classes.count=6 --set classes.clustering=merge");
    Path events =
        file(
            "events.jsonl",
            """
            {"document": "d", "kind": "PARTIAL", "text": "so me a zebra"}
            {"document": "d", "text": "show me"}
            {"document": "d", "kind": "PARTIAL", "text": "the fares to"}
            {"document": "d", "text": "the flights to boston", "endOfSentence": true}
            """);

    List<JsonNode> words = scoredWords(events);

    assertThat(words)
        .hasSize(7)
        .isEqualTo(scoredWords(file("text", "show me the flights to boston")));
    assertThat(words.get(5).get("components"))
        .filteredOn(part -> part.get("name").asText().matches("word-tree|classes"))
        .hasSize(2)
        .allMatch(part -> part.get("probability").asDouble() > 0.2)
        .allMatch(part -> part.get("weight").asDouble() > 0);
    assertThat(livelm("eval", "--model", model, "--json", folder.resolve("text")).out())
        .contains("\"word-tree\":", "\"classes\":");
  }

  @Test
  void inspect_wordTree_showsCommonestPhrasesAndASubtree() throws IOException {
    train("--static word-tree");
    assertThat(livelm("inspect", "--model", model).out()).contains("40  <s> show me the\n");
    assertThat(livelm("inspect", "--model", model, "--phrase", "Me the zebra").out())
        .containsPattern("has no node for +me the <unk>")
        .containsPattern("40 +40 +2  me the\n +20 +20 +1    flights\n");
  }

  @Test
  void inspect_usersClasses_listsThem() throws IOException {
    Path classes = file("classes", "Boston\tcity\nDenver\tcity\nMonday\tday\nParis\tcity\n");
    assertThat(train("--static classes --set", "classes.file=" + classes).err())
        .contains("the vocabulary lacks 1 of its 4 words");
    assertThat(livelm("inspect", "--model", model).out())
        .contains("city: boston denver\n", "day: monday\n");
    assertThat(livelm("inspect", "--model", model, "--word", "denver").out())
        .contains("city: boston denver");
  }

  @Test
  void train_unfitSetting_saysWhich() throws IOException {
    for (var bad :
        Map.of(
                "word-tree.nodes=0", "word-tree.nodes must be a whole number",
                "word-tree.discounting=c", "one of [witten-bell, a, b, good-turing]",
                "classes.file=", "classes.file must name a file",
                "classes.file=none", "none: no such file",
                "classes.file=none --set classes.count=9", "classes.count is for finding classes")
            .entrySet()) {
      Run run = train("--with word-tree,classes --set " + bad.getKey());
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains(bad.getValue());
    }
    assertThat(model).doesNotExist();
  }
}
