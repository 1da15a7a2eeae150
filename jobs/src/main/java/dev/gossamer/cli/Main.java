package dev.gossamer.cli;

import static dev.gossamer.error.BadInputException.badInput;
import static dev.gossamer.error.FrontEnd.COMMAND_LINE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gossamer.api.MaxErrorExceededException;
import dev.gossamer.error.BadInputException;
import dev.gossamer.error.RunFailedException;
import dev.gossamer.error.Text;
import dev.gossamer.frontend.AnswerCall;
import dev.gossamer.io.storage.HadoopPaths;
import dev.gossamer.pipeline.Gate;
import java.io.PrintWriter;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line: {@code spark-submit gossamer.jar COMMAND ...}. */
@Command(
    name = "gossamer",
    description = "Graph sparsification on Apache Spark, with the error measured.",
    scope = CommandLine.ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    footer =
        "%nThe exit code is 0 on success, 1 if the run failed, 2 for wrong"
            + " arguments or bad input, and 3 if the error is above --max-error or --certify.",
    subcommands = {
      SparsifyCommand.class,
      MeasureCommand.class,
      ScoresCommand.class,
      SweepCommand.class,
      DescribeCommand.class
    })
public final class Main {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;
  private static final int ABOVE_MAX_ERROR = 3;

  private Main() {}

  /** How a command ended. {@code message} is the line for standard error, or empty on success. */
  record Outcome(int code, String message) {
    static final Outcome SUCCESS = new Outcome(0, "");

    static Outcome failure(int code, String cause) {
      return new Outcome(code, "gossamer: error: " + HadoopPaths.redact(cause));
    }
  }

  /**
   * Runs a command. On success it returns and does not exit, because in cluster mode YARN takes any
   * call of exit for a failure.
   */
  public static void main(String[] arguments) {
    Outcome outcome =
        run(
            arguments,
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8));
    if (outcome.code != 0 && YarnDriver.isThisProcess()) {
      throw YarnDriver.failure(outcome.code, outcome.message);
    }
    if (outcome.code != 0) {
      System.exit(outcome.code);
    }
  }

  static Outcome run(String[] arguments, PrintWriter out, PrintWriter err) {
    Outcome outcome = execute(arguments, out, err);
    if (outcome.code != 0) {
      err.println(outcome.message);
    }
    return outcome;
  }

  private static Outcome execute(String[] arguments, PrintWriter out, PrintWriter err) {
    CommandLine commands = new CommandLine(new Main());
    AnswerCall.ALL.forEach(call -> commands.addSubcommand(call.name(), AnswerCommand.of(call)));
    commands.addSubcommand(new GenerateCommand()).setOut(out).setErr(err).setExpandAtFiles(false);
    String version = Main.class.getPackage().getImplementationVersion();
    commands.getCommandSpec().version("gossamer " + (version == null ? "(not packaged)" : version));
    commands
        .getSubcommands()
        .values()
        .forEach(command -> command.<SparkCommand>getCommand().declareFlags());
    try {
      CommandLine.ParseResult parsed = commands.parseArgs(ConfigFile.merge(arguments, commands));
      if (CommandLine.printHelpIfRequested(parsed)) {
        return Outcome.SUCCESS;
      }
      if (!parsed.hasSubcommand()) {
        throw badInput(
            "name a command: %s (see gossamer --help)",
            String.join(", ", commands.getSubcommands().keySet()));
      }
      ((SparkCommand) parsed.subcommand().commandSpec().userObject()).execute(out, err);
      return Outcome.SUCCESS;
    } catch (CommandLine.ParameterException wrong) {
      String command = wrong.getCommandLine().getCommandSpec().qualifiedName();
      return Outcome.failure(BAD_INPUT, wrong.getMessage() + " (see " + command + " --help)");
    } catch (BadInputException bad) {
      // Any rows that the message shows come first, so that the last line is always the error.
      if (!bad.text().rows().isEmpty()) {
        err.println("gossamer: " + StringUtils.uncapitalize(bad.text().rows()));
      }
      return Outcome.failure(BAD_INPUT, bad.text().renderWithoutRows(COMMAND_LINE));
    } catch (MaxErrorExceededException missed) {
      out.print(missed.report());
      return Outcome.failure(ABOVE_MAX_ERROR, Gate.Exceeded.textOf(missed).render(COMMAND_LINE));
    } catch (Exception
        | VirtualMachineError
        | LinkageError failure) { // Scala throws checked exceptions without declaring them.
      if (List.of(arguments).contains("--verbose")) {
        failure.printStackTrace(err);
      }
      return Outcome.failure(FAILED, explain(failure).renderWithoutRows(COMMAND_LINE));
    } finally {
      out.flush();
    }
  }

  private static Text explain(Throwable failure) {
    OutOfMemoryError memory = ExceptionUtils.throwableOfType(failure, OutOfMemoryError.class);
    if (memory != null) {
      return RunFailedException.exhausted(memory).text();
    }
    if (failure instanceof RunFailedException own) {
      return own.text();
    }
    Throwable root = ExceptionUtils.getRootCause(failure);
    return Text.of(
        "the run failed: %s",
        root instanceof Text.Argument ? root : HadoopPaths.rootCause(failure));
  }
}
