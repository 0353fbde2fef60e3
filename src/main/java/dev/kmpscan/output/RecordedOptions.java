package dev.kmpscan.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.kmpscan.options.Option;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.result.Column;
import java.util.List;
import java.util.Optional;

/** Converts a run's options to the JSON of its record, and compares them with a stored run's. */
final class RecordedOptions {
  private static final List<String> OF_PATTERNS = List.of("patterns", "patterns_digest");

  private RecordedOptions() {}

  static ObjectNode of(RunDescription run) {
    ObjectNode json =
        RunRecord.JSON
            .createObjectNode()
            .put("patterns", run.patterns().size())
            .put("patterns_digest", run.patterns().digest());
    for (Option<?> option : ScanOptions.all()) {
      JsonNode value =
          option.effect() == Option.Effect.PATTERNS
              ? json.missingNode()
              : value(option, run.request().options());
      if (!value.isMissingNode()) {
        json.set(option.recordName(), value);
      }
    }
    json.set(
        "columns",
        RunRecord.JSON.valueToTree(run.request().columns().stream().map(Column::label).toList()));
    if (run.cleanTo() != null) {
      json.put("clean_to", run.cleanTo());
    }
    return json.put("rows", RunRecord.label(run.request().kind()))
        .put("format", RunRecord.label(run.format()))
        .put("since", run.since());
  }

  /**
   * Describes the setting of a stored run that keeps {@code run} from following it, such as {@code
   * no --word}.
   */
  static Optional<String> otherMatching(JsonNode stored, RunDescription run) {
    ObjectNode wanted = of(run);

    for (Option<?> option : ScanOptions.all()) {
      // A record from before an option existed has its default.
      JsonNode had =
          stored.has(option.recordName())
              ? stored.get(option.recordName())
              : value(option, Options.NONE);
      if (option.effect() == Option.Effect.MATCHES
          && !isSame(had, wanted.path(option.recordName()))) {
        String flag = "--" + option.name();
        boolean absent = had.isBoolean() ? !had.asBoolean() : had.isEmpty() && !had.isValueNode();
        return Optional.of(
            absent
                ? "no " + flag
                : had.isBoolean() ? flag : flag + " " + (had.isArray() ? had : had.asText()));
      }
    }
    return Optional.empty();
  }

  static boolean hasSamePatterns(JsonNode stored, RunDescription run) {
    ObjectNode wanted = of(run);
    return OF_PATTERNS.stream().allMatch(name -> isSame(stored.path(name), wanted.path(name)));
  }

  /** Whether a stored run has a value of the wrong type where the two would be compared. */
  static boolean isMalformed(JsonNode stored, Option<?> option) {
    JsonNode had = stored.path(option.recordName());
    JsonNode usual = value(option, Options.NONE);
    return option.effect() == Option.Effect.MATCHES
        && !had.isMissingNode()
        && ((!usual.isMissingNode() && had.getNodeType() != usual.getNodeType())
            || had.asText().chars().anyMatch(Character::isISOControl));
  }

  /** Whether a stored run was asked for the same result as {@code run}. */
  static boolean sameResult(JsonNode stored, RunDescription run) {
    if (!(stored instanceof ObjectNode recorded)) {
      return false;
    }
    ObjectNode had = recorded.deepCopy();
    ObjectNode wanted = of(run);
    for (Option<?> option : ScanOptions.all()) {
      String name = option.recordName();
      boolean isUnused = !had.has(name) && isSame(wanted.path(name), value(option, Options.NONE));
      // A record from before an option existed does not have it.
      if (option.effect() == Option.Effect.NONE || isUnused) {
        had.remove(name);
        wanted.remove(name);
      }
    }
    return isSame(had, wanted);
  }

  /** Compares the JSON text, because a number that was read back may have another node type. */
  private static boolean isSame(JsonNode left, JsonNode right) {
    return left.toString().equals(right.toString());
  }

  private static JsonNode value(Option<?> option, Options options) {
    if (option.plural() != null) {
      return RunRecord.JSON.valueToTree(options.all(option));
    }
    return options
        .find(option)
        .<JsonNode>map(
            value ->
                RunRecord.JSON.valueToTree(
                    value instanceof Enum<?> choice ? RunRecord.label(choice) : value))
        .orElse(RunRecord.JSON.missingNode());
  }
}
