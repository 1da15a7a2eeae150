package dev.gossamer;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.gossamer.api.Method;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.method.Algorithm;
import dev.gossamer.pipeline.GraphDefinitions;
import dev.gossamer.report.ReportJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "dev.gossamer.";
  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.gossamer");

  @Test
  void commonIsFreeOfSpark() {
    JavaClasses common =
        new ClassFileImporter()
            .importUrl(EdgeBlock.class.getProtectionDomain().getCodeSource().getLocation());
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..", "scala..")
        .check(common);
  }

  /** The classes of Spark's API documentation that Gossamer uses, some of them DeveloperApi. */
  private static final Pattern DOCUMENTED =
      Pattern.compile(
          "org\\.apache\\.spark\\.("
              + String.join(
                  "|",
                  "(api\\.java(\\.function)?|graphx|sql|sql\\.(expressions|sources|types))\\.[^.]+",
                  "sql\\.catalog\\.Catalog",
                  "Spark(Conf|Context|Env|Exception|Throwable)",
                  "Task(Context|EndReason|Killed|KilledException)|ExecutorLostFailure",
                  "(Narrow|OneToOne|Shuffle)?Dependency|(Hash)?Partition(er)?",
                  "rdd\\.(Shuffled)?RDD|broadcast\\.Broadcast|SerializableWritable",
                  "scheduler\\.SparkListener(Interface|BlockUpdated|ExecutorRemoved|TaskEnd)?",
                  "serializer\\.((Java)?Serializer|SerializerInstance|(Des|S)erializationStream)",
                  "storage\\.(StorageLevel|(RDD)?BlockId|BlockManagerId|BlockUpdatedInfo)",
                  "util\\.(SerializableConfiguration|TaskCompletionListener)")
              + ")");

  /** Members of those classes that are private or unstable in Scala, which Java does not see. */
  private static final Set<String> UNDOCUMENTED =
      Set.of(
          "SparkContext.env",
          "SparkContext.conf",
          "SparkContext.cleaner",
          "SparkContext.listenerBus",
          "SparkContext.shuffleDriverComponents",
          "SparkContext.dagScheduler",
          "SparkSession.sessionState",
          "SparkSession.sharedState",
          "Dataset.queryExecution",
          "Dataset.logicalPlan",
          "TaskContext.killTaskIfInterrupted",
          "RDD.elementClassTag",
          "Broadcast.destroy");

  @Test
  void onlyTheAdapterTouchesSparksPrivateParts() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..internals")
        .should()
        .dependOnClassesThat(
            DescribedPredicate.describe(
                "are private to Spark",
                type ->
                    type.getPackageName().startsWith("org.apache.spark")
                        && !DOCUMENTED.matcher(type.getBaseComponentType().getName()).matches()))
        .orShould()
        .accessTargetWhere(
            DescribedPredicate.describe("is private to Spark", ArchitectureTest::isUndocumented))
        .check(ALL);
  }

  private static boolean isUndocumented(JavaAccess<?> access) {
    return access.getTargetOwner().getClassHierarchy().stream()
        .filter(owner -> owner.getPackageName().startsWith("org.apache.spark"))
        .anyMatch(
            owner ->
                UNDOCUMENTED.contains(owner.getSimpleName() + "." + access.getName())
                    || (owner.getSimpleName().equals("SparkEnv")
                        && !access.getName().matches("get|executorId")));
  }

  @Test
  void nothingUsesBreeze() {
    noClasses().should().dependOnClassesThat().resideInAPackage("breeze..").check(ALL);
  }

  @Test
  void graphXStaysInOneClass() {
    noClasses()
        .that()
        .doNotHaveSimpleName("GraphX")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.spark.graphx..")
        .check(ALL);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.gossamer.(**)").should().beFreeOfCycles().check(ALL);
  }

  @Test
  void onlyTheListOfMethodsKnowsThemByName() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Method.class)
        .and()
        .resideOutsideOfPackage("..method..")
        .should()
        .dependOnClassesThat(JavaClass.Predicates.implement(Algorithm.class))
        .orShould()
        .accessFieldWhere(
            DescribedPredicate.describe(
                "a method's constant",
                access ->
                    access.getTarget().getRawType().isEquivalentTo(Method.class)
                        && !access.getName().equals("DEFAULT")
                        && access.getTargetOwner().isEquivalentTo(Method.class)))
        .check(ALL);
  }

  /** The Python binding has JSON of its own, but gets a report only as text, through the API. */
  @Test
  void reportsBecomeJsonInOnePlace() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..remote")
        .and()
        .doNotBelongToAnyOf(ReportJson.class)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.fasterxml.jackson.databind..")
        .check(ALL);
    noClasses()
        .that()
        .resideInAPackage("..remote")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..report")
        .check(ALL);
  }

  @Test
  void onlyTheOptionAndTheLineThatPicksADefinitionKnowOfProjections() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..cooccurrence")
        .and()
        .doNotBelongToAnyOf(ReadOptions.class, GraphDefinitions.class)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..cooccurrence")
        .orShould()
        .accessField(ReadOptions.class, "cooccurrence")
        .check(ALL);
  }

  /**
   * No dependency shows where a class tests for the option by its name, or words a message for it.
   */
  @Test
  void noOtherSourceSpellsTheOptionOfProjections() throws IOException {
    assertThat(
            sources("main")
                .filter(file -> !file.getParent().endsWith("cooccurrence"))
                .filter(
                    file ->
                        Pattern.compile("\"[^\"\n]*\\bproject\\b[^\"\n]*\"")
                            .matcher(text(file))
                            .find())
                .map(file -> file.getFileName().toString()))
        .containsExactly("ReadOptions.java");
  }

  /**
   * A flag in a template would reach Java and Python as it is. Only the command line, the help in
   * an option's declaration and the first of three spellings may have one.
   */
  @Test
  void noMessageSpellsAFlag() throws IOException {
    assertThat(
            flagsIn(
                "Option<T> A = of(\"--a\"); f('\"', \"give --b\", spelled(\"--c\", \"--%s\")); //"
                    + " \"--d\""))
        .containsExactly("\"give --b\"", "\"--%s\"");
    assertThat(
            sources("main")
                .filter(file -> !file.getParent().endsWith("cli") && !file.endsWith("Option.java"))
                .flatMap(file -> flagsIn(text(file)).map(flag -> file.getFileName() + ": " + flag)))
        .isEmpty();
  }

  private static Stream<String> flagsIn(String source) {
    String string = "\"(?:[^\"\\\\]|\\\\.)*+\"";
    String skipped =
        String.join(
            "|",
            "//[^\n]*",
            "/\\*.*?\\*/",
            "'(?:[^'\\\\]|\\\\.)'",
            "Option<[\\w.]+> [A-Z_]+ =(?:" + string + "|[^;])*+",
            "spelled\\(\\s*" + string);
    Pattern flag = Pattern.compile("(?<![\\w<!-])--([a-z%]|\"$)");
    return Pattern.compile(skipped + "|(" + string + ")", Pattern.DOTALL)
        .matcher(source)
        .results()
        .map(match -> match.group(1))
        .filter(literal -> literal != null && flag.matcher(literal).find());
  }

  @Test
  void eachPackageIsSmallAndInOneModule() throws IOException {
    Map<Path, Long> files =
        sources("main").collect(Collectors.groupingBy(Path::getParent, Collectors.counting()));
    assertThat(files)
        .allSatisfy((folder, count) -> assertThat(count).as("%s", folder).isLessThanOrEqualTo(15));
    assertThat(files.keySet().stream().map(ArchitectureTest::packageOf)).doesNotHaveDuplicates();
  }

  @Test
  void testsMirrorTheSource() throws IOException {
    assertThat(
            sources("test")
                .map(Path::getParent)
                .filter(folder -> !folder.endsWith("gossamer"))
                .distinct())
        .isNotEmpty()
        .allSatisfy(
            folder ->
                assertThat(
                        Path.of(
                            folder.toString().replace("/src/test/", "/src/main/"),
                            "package-info.java"))
                    .exists());
  }

  /**
   * The last sentence of a package's comment lists what it may use, or after "but" what it may not.
   */
  @Test
  void eachPackageUsesOnlyWhatItsCommentAllows() throws IOException {
    List<Path> folders = sources("main").map(Path::getParent).distinct().toList();
    List<String> common =
        folders.stream()
            .filter(folder -> folder.startsWith("../common"))
            .map(ArchitectureTest::packageOf)
            .toList();
    for (Path folder : folders) {
      String rule =
          StringUtils.substringAfter(
              text(folder.resolve("package-info.java")).replaceAll("[\\s*]+", " "), "It may use ");
      assertThat(rule).as("the rule of %s", folder).isNotEmpty();
      Predicate<String> listed = name -> rule.contains("{@code " + name + "}");
      Predicate<String> allowed =
          rule.startsWith("any package but")
              ? listed.negate()
              : listed.or(name -> rule.startsWith("the common module") && common.contains(name));
      assertThat(usedBy(packageOf(folder))).as("what %s uses", folder).allMatch(allowed);
    }
  }

  private static List<String> usedBy(String name) {
    return ALL.getPackage(ROOT + name).getClasses().stream()
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .map(dependency -> dependency.getTargetClass().getBaseComponentType().getPackageName())
        .filter(used -> used.startsWith(ROOT) && !used.equals(ROOT + name))
        .map(used -> used.substring(ROOT.length()))
        .distinct()
        .toList();
  }

  private static Stream<Path> sources(String kind) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String module : List.of("common", "jobs")) {
      try (Stream<Path> all = Files.walk(Path.of("..", module, "src", kind, "java"))) {
        all.filter(Files::isRegularFile).forEach(files::add);
      }
    }
    return files.stream();
  }

  private static String packageOf(Path folder) {
    return StringUtils.substringAfter(folder.toString(), "dev/gossamer/").replace('/', '.');
  }

  private static String text(Path file) {
    return Uncheck.get(() -> Files.readString(file));
  }
}
