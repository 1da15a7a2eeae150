package dev.gossamer.option;

import static dev.gossamer.error.BadInputException.badInput;
import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.function.Failable;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.commons.text.CaseUtils;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of an option: its name, type, default, check and help. The command line's flag,
 * Python's keyword and the manual's table all follow from it. As an argument of a message it stands
 * for its name, or if it is a switch for turning that on.
 *
 * <p>Each option is a static constant of the class that reads it. The methods that return this
 * option change it, and are for that declaration alone.
 */
public final class Option<T> implements Text.Argument {
  /** The name without dashes, such as {@code avg-degree}. */
  public final String name;

  /** What stands for the value in the help. It is empty for a switch, which takes no value. */
  public final String label;

  public final Class<T> type;
  private String help;
  private Function<String, @Nullable T> parser = this::parseByType;
  private Predicate<T> check = value -> true;
  private String requirement = "";
  private String defaultText = "";
  private List<String> scope = List.of();
  private boolean required;
  private boolean ofReading;

  /** The type is String, Integer, Long, Double, Boolean or an enum, or else needs a parser. */
  public Option(String name, String label, Class<T> type, String help) {
    this.name = name;
    this.label = label;
    this.type = type;
    this.help = help;
  }

  public static Option<String> text(String name, String label, String help) {
    return new Option<>(name, label, String.class, help);
  }

  public static Option<Integer> whole(String name, String label, String help) {
    return new Option<>(name, label, Integer.class, help);
  }

  public static Option<Double> real(String name, String label, String help) {
    return new Option<>(name, label, Double.class, help);
  }

  /** An option that is off unless it is given. */
  public static Option<Boolean> ofSwitch(String name, String help) {
    return new Option<>(name, "", Boolean.class, help).withDefault("no");
  }

  /** An option whose values are an enum's constants, which its help then lists. */
  public static <E> Option<E> ofChoice(String name, Class<E> type, String help) {
    String choices = String.join(", ", Strings.names(type));
    return new Option<>(name, "NAME", type, help + " One of " + choices + ".");
  }

  /** The options that a class and its superclasses declare, in the order of their source. */
  public static List<Option<?>> declaredIn(Class<?> owner) {
    return FieldUtils.getAllFieldsList(owner).stream()
        .filter(field -> field.getType() == Option.class)
        .<Option<?>>map(Option::read)
        .toList();
  }

  /** As {@link #declaredIn}, and notes that Java gives these as {@code option(name, value)}. */
  public static List<Option<?>> ofReading(Class<?> owner) {
    List<Option<?>> options = declaredIn(owner);
    options.forEach(option -> option.ofReading = true);
    return options;
  }

  private static Option<?> read(java.lang.reflect.Field constant) {
    return (Option<?>) Failable.call(() -> FieldUtils.readStaticField(constant, true));
  }

  /** Sets the default, spelled as a user would give it. */
  public Option<T> withDefault(String text) {
    defaultText = text;
    return this;
  }

  /** Refuses values that fail the check. The message is "--name must {@code requirement}". */
  public Option<T> must(String requirement, Predicate<T> check) {
    this.requirement = requirement;
    this.check = check;
    return this;
  }

  /** As {@link #must}, with a parser that returns null for a text that it refuses. */
  public Option<T> mustParse(String requirement, Function<String, @Nullable T> parser) {
    this.requirement = requirement;
    this.parser = parser;
    return this;
  }

  /** Names the commands that take this option. */
  public Option<T> onlyFor(String... commands) {
    scope = List.of(commands);
    return this;
  }

  /** Names the variants of its command that take this option. The help then starts with them. */
  public Option<T> onlyFor(Enum<?>... variants) {
    scope = Stream.of(variants).map(Strings::name).toList();
    help = String.join(", ", scope) + ": " + help;
    return this;
  }

  /** Makes the command line refuse a command without this option. */
  public Option<T> required() {
    required = true;
    return this;
  }

  public boolean isRequired() {
    return required;
  }

  /** The names that were given to {@link #onlyFor}, or none. */
  public List<String> scope() {
    return scope;
  }

  public String flag() {
    return "--" + name;
  }

  @Override
  public Text text() {
    if (!label.isEmpty()) {
      return Text.spelled(flag(), ofReading ? "option(\"" + name + "\")" : call(""), keyword());
    }
    boolean on = !name.startsWith("no-");
    return Text.spelled(
        flag(), call(ofReading ? "\"true\"" : "" + on), keyword() + (on ? "=True" : "=False"));
  }

  /** This option with a value, for a message. The command line quotes it if a shell needs that. */
  public Text with(Object value) {
    String word = value instanceof Enum<?> constant ? Strings.name(constant) : value.toString();
    return with(word, Strings.shellArgument(word));
  }

  /** This option with a value that the command line shows in a way of its own. */
  public Text with(String value, String shown) {
    boolean number = Number.class.isAssignableFrom(type);
    String java = number && !ofReading ? value : quoted(value, "\"");
    String python = number || value.matches("0|[1-9]\\d*") ? value : quoted(value, "'");
    return Text.spelled(flag() + " " + shown, call(java), keyword() + "=" + python);
  }

  private static String quoted(String value, String quote) {
    String escaped = value.replace("\\", "\\\\").replace(quote, "\\" + quote);
    return quote + escaped.replaceAll("\\p{Cc}", "?") + quote;
  }

  /** The keyword in Python. A switch such as {@code no-measure} goes by what it turns off. */
  private String keyword() {
    return name.replaceFirst("^no-", "").replace('-', '_');
  }

  private String call(String argument) {
    return ofReading
        ? "option(\"" + name + "\", " + argument + ")"
        : CaseUtils.toCamelCase(keyword(), false, '_') + "(" + argument + ")";
  }

  public String help() {
    return help;
  }

  /** The default as the help shows it. It is empty for a switch, and where there is none. */
  public String shownDefault() {
    return label.isEmpty() ? "" : defaultText;
  }

  public @Nullable T defaultValue() {
    return defaultText.isEmpty() ? null : parse(defaultText);
  }

  /** Returns the checked value that a user's text stands for. */
  public T parse(String text) {
    T value = parser.apply(text);
    if (value == null) {
      throw refusal(text);
    }
    return checked(value);
  }

  /** Returns the value if it passes the check, and otherwise throws. */
  public T checked(T value) {
    if (!check.test(value)) {
      throw refusal(value);
    }
    return value;
  }

  private BadInputException refusal(Object value) {
    Object shown = value instanceof String ? "'" + value + "'" : value;
    return badInput("%s must %s, not %s", this, requirement, shown);
  }

  private T parseByType(String text) {
    try {
      return type.cast(
          switch (type.getSimpleName()) {
            case "Integer" -> Integer.valueOf(text);
            case "Long" -> Long.valueOf(text);
            case "Double" -> Double.valueOf(text);
            case "Boolean" -> parseYesOrNo(text);
            case "String" -> text;
            default -> Strings.choice(type, this, text);
          });
    } catch (NumberFormatException e) {
      String kind = type == Double.class ? "number" : "whole number";
      throw badInput("%s must be a %s in its range, not %s", this, kind, Strings.excerpt(text));
    }
  }

  private boolean parseYesOrNo(String text) {
    require(text.matches("(?i)true|yes|false|no"), "%s must be yes or no, not '%s'", this, text);
    return text.matches("(?i)true|yes");
  }
}
