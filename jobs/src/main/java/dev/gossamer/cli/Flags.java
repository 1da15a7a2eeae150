package dev.gossamer.cli;

import dev.gossamer.api.Sparsifier;
import dev.gossamer.frontend.TextOptions;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.option.Option;
import dev.gossamer.settings.RunOptions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Turns declared options into the flags of one picocli command, and reads their values back. */
record Flags(CommandSpec command) {
  /** The builder's options that this command takes. */
  List<Option<?>> ofBuilder() {
    return TextOptions.ofCommand(command.name());
  }

  void add(OptionSpec.Builder flag) {
    command.addOption(flag.build());
  }

  /** The flag of an option, which may be given once unless it is a size. */
  static OptionSpec.Builder flag(Option<?> option) {
    String fallback = option.shownDefault();
    OptionSpec.Builder flag =
        OptionSpec.builder(option.flag())
            .type(option.label.isEmpty() ? Boolean.class : String.class)
            .paramLabel(option.label)
            .required(option.isRequired())
            .description(option.help() + (fallback.isEmpty() ? "" : " Default: " + fallback + "."));
    return RunOptions.SIZES.contains(option) ? asList(flag) : flag;
  }

  /** Lets a flag be repeated, and take several values with commas between them. */
  static OptionSpec.Builder asList(OptionSpec.Builder flag) {
    return flag.type(String[].class).splitRegex(",").hideParamSyntax(true);
  }

  /** The texts that were given for an option, which may be none. */
  List<String> texts(Option<?> option) {
    OptionSpec given = command.commandLine().getParseResult().matchedOption(option.flag());
    return given == null
        ? List.of()
        : given.<Object>getValue() instanceof String[] list
            ? List.of(list)
            : List.of(given.<Object>getValue().toString());
  }

  /** The checked values of some options, each of which is given once at most. */
  Map<String, Object> values(List<Option<?>> options) {
    Map<String, Object> values = new HashMap<>();
    options.forEach(
        option -> texts(option).forEach(text -> values.put(option.name, option.parse(text))));
    return values;
  }

  Sparsifier.Builder builder() {
    Sparsifier.Builder builder = Sparsifier.builder();
    ofBuilder()
        .forEach(option -> texts(option).forEach(text -> TextOptions.set(builder, option, text)));
    return builder;
  }

  /** The reading options that were given, as text. */
  Map<String, String> reading() {
    Map<String, String> given = new HashMap<>();
    ReadOptions.ALL.forEach(option -> texts(option).forEach(text -> given.put(option.name, text)));
    return given;
  }
}
