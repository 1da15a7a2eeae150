package dev.gossamer.io.detect;

import static dev.gossamer.io.TestReader.assertThatRefusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.gossamer.error.BadInputException;
import dev.gossamer.io.TestReader;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A file is read as what it is, or the user is asked. In the cases, a slash with blanks around it
 * is a line end, and a name before a double colon is the file's.
 */
public class LineFormatDetectorTest {
  private static final String PATH = "0-1:0.5 1-2:2.0";
  private static final String NAMES = "a-b:0.5 b-c:2.0";
  private static final String UNIT = "a-b:1.0 b-c:1.0";
  private static final String SQUARE = "0-1:1.0 0-3:1.0 1-2:1.0 2-3:1.0";

  private static TestReader read(String text, int range, String... flags) {
    String[] parts = text.replace(" / ", "\n").split("::", 2);
    return TestReader.read(
        parts.length > 1 ? parts[0] : "graph",
        parts[parts.length - 1].getBytes(UTF_8),
        range,
        flags);
  }

  public static Stream<Arguments> readable() {
    return Stream.of(
        // Matrices.
        arguments("0 .5 0 / .5 0 2 / 0 2 0", "", PATH),
        arguments("0,1,0 / 1,0,1 / 0,1,0", "", "0-1:1.0 1-2:1.0"),
        arguments("0,1,0,1, / 1,0,1,0, / 0,1,0,1, / 1,0,1,0, / 0,0,0,0,", "", SQUARE),
        arguments("0 1.5 / 1.5 0", "", "0-1:1.5"),
        arguments("0 1 0 1 / 0 0 1 0 / 0 0 0 1 / 0 0 0 0", "", SQUARE),
        arguments("4 / 0 1 0 1 / 1 0 1 0 / 0 1 0 1 / 1 0 1 0", "", SQUARE),
        arguments("0,1,2,3 / 0,1,0,1 / 1,0,1,0 / 0,1,0,1 / 1,0,1,0", "", SQUARE),
        arguments(
            "0 1 2 3 / 1 0 1 2 / 2 1 0 1 / 3 2 1 0",
            "",
            "0-1:1.0 0-2:2.0 0-3:3.0 1-2:1.0 1-3:2.0 2-3:1.0"),
        arguments(".5 -.5 0 / -.5 2.5 -2 / 0 -2 2", "", PATH),
        arguments(",0,1,2 / 0,0,.5,0 / 1,.5,0,2 / 2,0,2,0", "", PATH),
        arguments("Flows / ;a;b;c / c;0;2;0 / a;0;0,5;0 / b;0,5;0;2", "", NAMES),
        arguments("name,a,b,c / a,-,.5, / b,,NA,2 / c,,,", "", NAMES),
        arguments("\ta\tb\tc / a\t0 / b\t.5\t0 / c\t0\t2\t0", "", NAMES),
        arguments("\"a\" \"b\" \"c\" / \"a\" 0 .5 0 / \"b\" .5 0 2 / \"c\" 0 2 0", "", NAMES),
        arguments("a,b,c / 0,.5,0 / .5,0,2 / 0,2,0", "", NAMES),
        arguments("a 0 .5 0 / b .5 0 2 / c 0 2 0", "", NAMES),
        arguments(",from,to / from,0,3 / to,3,0", "", "from-to:3.0"),
        arguments(
            "\"\",\"V1\",\"V2\",\"V3\" / \"1\",0,.5,0 / \"2\",.5,0,2 / \"3\",0,2,0",
            "",
            "1-2:0.5 2-3:2.0"),
        arguments(",X7,a.b,c / 7,0,1,0 / a b,1,0,2 / c,0,2,0", "", "7-a b:1.0 a b-c:2.0"),
        arguments(",a,b,c / a,0,.5,NA / b,.5,0,2 / c,NA,2,0", "empty-weight=0", NAMES),
        arguments(",a,b,c / a,0,.5,0 / b,.5,0,2 / c,0,2,0", "unweighted=yes", UNIT),
        arguments("3 / a / b .5 / c 0 2", "", NAMES),
        arguments("a 0 / b .5 0 / c 0 2 0", "", NAMES),
        arguments(",a,b,C / a,0,.5,0 / b,.5,0,2 / c,0,2,0", "", NAMES),
        arguments(",a,b,c / a,1,-.5,0 / b,-.5,1,2 / c,0,2,1", "negative-weights=abs", NAMES),
        arguments(
            ",a,b,c / a,1,.5,-1 / b,.5,1,2 / c,-1,2,1",
            "negative-weights=drop,unweighted=yes",
            UNIT),
        arguments(
            "whole milk / tea,,whole milk, /  / jam",
            "format=baskets",
            "1-~whole milk:1.0 2-~tea:1.0 2-~whole milk:1.0 4-~jam:1.0"),
        arguments("sep=; / a,b;c", "format=baskets", "1-~a,b:1.0 1-~c:1.0"),
        arguments("items / 7 8 / 8", "format=baskets,header=yes", "1-~7:1.0 1-~8:1.0 2-~8:1.0"),
        // Other shapes.
        arguments("#x.py / # GMT Mon / #  / a b / b c / c", "", UNIT),
        arguments("g.adjlist::b a c", "", UNIT),
        arguments("b a Count / a b / Count", "", "Count-b:1.0 a-b:1.0"),
        arguments("b,a,c / a,b / c", "", UNIT),
        arguments("0: 1 3 / 1: 2 / 2: 3", "", SQUARE),
        arguments("0\t1,3 / 1\t2 / 2\t3 / 3", "", SQUARE),
        arguments("b -> a, c / a -> b", "", UNIT),
        arguments("a\tbinds to\tb / b\tbinds to\tc", "", UNIT),
        arguments("b pp a c / a pp b / d", "", UNIT),
        arguments("g.sif::1 pp 2 / 2 pd 3", "", "1-2:1.0 2-3:1.0"),
        arguments("# a / b 0.5 / # b / c 2", "", NAMES),
        arguments("# b / a / c", "", UNIT),
        arguments("1 First one / 2 \"Second / 3 / # / 1 2 knows / 2 3 2.5", "", "1-2:1.0 2-3:2.5"),
        arguments("a;b;{'Weight': 0.5} / b;c;{'Weight': 2}", "", NAMES),
        arguments(
            "*Vertices 3 / *Arcs :1 \"likes\" / 1 2 / *Edges / 2:2 3 2", "", "1-2:1.0 2-3:2.0"),
        // Ends and headers.
        arguments("t,i,j,weight / 5,a,b,0.5 / 6,b,c,2", "", NAMES),
        arguments("date,payer,payee,value / 2020-01-01,a,b,0.5 / 2020-01-02,b,c,2", "", NAMES),
        arguments("edge,u,v / 1,1,2 / 2,2,3", "", "1-2:1.0 2-3:1.0"),
        arguments(
            "PARTICIPANT_A,INTERACTION_TYPE,PARTICIPANT_B / a,x,b / b,y,c", "header=yes", UNIT),
        arguments(
            "who:START_ID(P),:TYPE,:END_ID(P),weight:double / a,X,b,0.5 / b,X,c,2", "", NAMES),
        arguments("# Columns: u v time weight / # --- / 0\t1\t7\t0.5 / 1\t2\t8\t2", "", PATH),
        arguments("V1,V2 / a,b / b,c", "", UNIT),
        arguments(",0,1,2 / 0,a,b,0.5 / 1,b,c,2", "", NAMES),
        arguments("\"x\" \"y\" / \"1\" \"a\" \"b\" / \"2\" \"b\" \"c\"", "", UNIT),
        arguments("src=b/part::a,0.5 / c,2.0", "", NAMES),
        arguments("src=b/part::dst / a / c", "", UNIT),
        arguments("u=b/part::v,weight / a,0.5 / c,2", "", NAMES),
        // Edge lists that only resemble those.
        arguments("1 2 3 / 2 3 4 / 3 4 5", "", "1-2:3.0 2-3:4.0 3-4:5.0"),
        arguments("0 1 1 / 1 2 1 / 2 0 1", "", "0-1:1.0 0-2:1.0 1-2:1.0"),
        arguments("1 1 5 / 1 2 1 / 2 3 0", "", "1-2:1.0"),
        arguments("0 5 / 5 0", "", "0-5:1.0"),
        arguments("0,1 / 2,3", "", "0-1:1.0 2-3:1.0"),
        arguments("0,1,2 / 1,2,0.5 / 2,3,1.5", "", "0-1:2.0 1-2:0.5 2-3:1.5"),
        arguments("3 2 / 1 2 / 1 3", "", "1-2:1.0 1-3:1.0 2-3:1.0"),
        arguments("1 2 1 9 / 2 3 1 9 / 3 4 1 8 / 4 1 1 7", "", "1-2:1.0 1-4:1.0 2-3:1.0 3-4:1.0"),
        arguments(",0,1,2 / 0,5,6,1 / 1,6,7,2 / 2,7,8,3", "", "5-6:1.0 6-7:2.0 7-8:3.0"),
        arguments("src,dst,weight / a,b,1700086400", "", "a-b:1.7000864E9"),
        arguments("a b 1000000000 / b c 2000000000", "", "a-b:1.0E9 b-c:2.0E9"),
        arguments("# weight of edges / a b 0.5 / b c 2", "", NAMES),
        arguments("# src dst cost /  / a b 0.5 / b c 2", "", NAMES),
        arguments("# u v cost / a b 0.5 / b c 2", "", NAMES),
        arguments("# part1 / 1 2 / # part2 / 2 3", "", "1-2:1.0 2-3:1.0"),
        arguments("1 2 / 2 3 / 3 1 / # / 1 3", "duplicates=max", "1-2:1.0 1-3:1.0 2-3:1.0"),
        arguments("v1 v2", "", "v1-v2:1.0"),
        arguments(
            "1 0 4 / 2 0 3 / 3 1 5 / 4 2 1 / 5 2 6 / 6 4 2",
            "",
            "0-1:4.0 0-2:3.0 1-3:5.0 2-4:1.0 2-5:6.0 4-6:2.0"),
        arguments("u v / x y", "", "u-v:1.0 x-y:1.0"),
        arguments("v1 v2 / v3 v4", "", "v1-v2:1.0 v3-v4:1.0"),
        arguments("1.0 2.0 / 2.0 3.0", "", "1.0-2.0:1.0 2.0-3.0:1.0"),
        arguments("1e2 100 / 1.10 1.1", "", "1.1-1.10:1.0 100-1e2:1.0"),
        arguments("1,1.0", "bipartite=yes", "1-~1.0:1.0"),
        arguments("id1,id2,name1,name2,weight / a,b,x,y,0.5 / b,c,y,z,2", "", NAMES),
        arguments("source=web/part::src,dst / a,b / b,c", "", UNIT),
        arguments("day=3/part::a,b,0.5 / b,c,2", "", NAMES),
        // Flags win.
        arguments("x 12 y 3 0.5", "src-col=1+2,dst-col=3+4", "x:12-y:3:0.5"),
        arguments("c,p,q,weight / x,1.0,2,3", "src-col=c+p,dst-col=c+q,ids=numbers", "x:1-x:2:3.0"),
        arguments("a+b,a,b / 1,2,3", "src-col=a+b,dst-col=b,unweighted=yes", "1-3:1.0"),
        arguments("g::src::dst::weight / \"a::\"\"::\"::b:c::2", "delimiter=::", "a::\"::-b:c:2.0"),
        arguments("a -> b / b -> c", "delimiter= -> ", UNIT),
        arguments("0 1 7 / 1 0 7 / 7 7 0", "format=text", "0-1:7.0"),
        arguments("0 1 7 / 1 0 7 / 7 7 0", "weight-col=3", "0-1:7.0"),
        arguments("a pp b / b pp c", "src-col=1,dst-col=2,unweighted=yes", "a-pp:1.0 b-pp:1.0"));
  }

  @ParameterizedTest
  @MethodSource("readable")
  void isReadWithNoQuestion(String text, String flags, String edges) {
    for (int range : new int[] {5, 1000}) {
      assertThat(read(text, range, flags.split(",", -1)).spelled()).isEqualTo(edges);
    }
  }

  /** The text, words of the question, and the graph under each reading that it offers, in order. */
  public static Stream<Arguments> doubtful() {
    return Stream.of(
        arguments("0 1 0 / 0 0 2 / 3 0 0", "as many rows", List.of("0-1:1.0 0-2:3.0 1-2:2.0", "")),
        arguments(",x,y,z / a,1,0,0 / b,0,0,2", "no square matrix", List.of("a-~x:1.0 b-~z:2.0")),
        arguments(
            "1 1 0 0 / 0 0 0 1 / 0 0 0 0",
            "no square matrix",
            List.of("0-~0:1.0 0-~1:1.0 1-~3:1.0")),
        arguments("0 1 2 3 / 1 2 3 0", "only 2 rows", List.of(SQUARE, "0-1:2.0 1-2:3.0")),
        arguments(",0,1,2,3 / 0,0,1,2,3 / 1,1,2,3,0", "only 2 rows", List.of(SQUARE)),
        arguments(
            "0.0e+00 1.0e+00 2.0e+00 3.0e+00 / 1.0e+00 2.0e+00 3.0e+00 0.0e+00",
            "only 2 rows",
            List.of(SQUARE)),
        arguments(
            "1 2 3 4 / 2 3 5 / 3 4 5 6",
            "from 3 to 4 fields",
            List.of(
                "1-2:1.0 1-3:1.0 1-4:1.0 2-3:1.0 2-5:1.0 3-4:1.0 3-5:1.0 3-6:1.0",
                "1-2:3.0 2-3:5.0 3-4:5.0")),
        arguments(
            "# 0 / 1 4 / # 1 / 2 5",
            "could be vertices",
            List.of("0-1:4.0 1-2:5.0", "1-4:1.0 2-5:1.0")),
        arguments("a 0.5 b / b 2 c", "ends of an edge", List.of(NAMES)),
        arguments(
            "x 10 x 20 5 / x 20 y 10 3 / x 10 x 30 1",
            "'x' is not a finite number",
            List.of("x:10-x:20:5.0 x:10-x:30:1.0 x:20-y:10:3.0")),
        arguments(
            "a,b,c / d,a / a,b / d,e,b,f",
            "many lengths",
            List.of(
                "1-~a:1.0 1-~b:1.0 1-~c:1.0 2-~a:1.0 2-~d:1.0 3-~a:1.0 3-~b:1.0 4-~b:1.0 4-~d:1.0"
                    + " 4-~e:1.0 4-~f:1.0")),
        arguments("a b friend / b c foe", "'friend' is not a finite number", List.of(UNIT)),
        arguments("g::a::b::0.5 / b::c::2", "no usual delimiter", List.of(NAMES)),
        arguments(
            "NODES: 3 / EDGES: 2 / BEGIN THE LIST OF EDGES / 0 1 .5 / 1 2 2",
            "no rows of edges",
            List.of(PATH)),
        arguments(
            ",b,c,d / a,.5,0,0 / b,0,2,0",
            "no column has the label 'a'",
            List.of(NAMES, "a-~b:0.5 b-~c:2.0")),
        arguments("0 a b / 1 b c", "ends of an edge", List.of(UNIT)),
        arguments(
            "1700000001 1 2 / 1700000002 2 3",
            "ends of an edge",
            List.of("1-2:1.0 2-3:1.0", "1-1700000001:2.0 1700000002-2:3.0")),
        arguments("0 pp 1 / 1 pp 2 / 2 pp 3 / 3 pp 0", "ends of an edge", List.of(SQUARE)),
        arguments("a pp b 0.5 / b pp c 2", "ends of an edge", List.of(NAMES)),
        arguments(
            "id,neighbour,weight,score / 7,8,0.5,.1 / 8,9,2,.2",
            "ends of an edge",
            List.of("7-8:0.5 8-9:2.0")),
        arguments(
            "book,char1,char2,weight / x,a,b,0.5 / x,b,c,2",
            "'char1' and 'char2'",
            List.of(NAMES, "a-x:0.5 b-x:2.0")),
        arguments(
            "a b 1700000001 0.5 / b c 1700000002 2",
            "like times",
            List.of(NAMES, UNIT, "a-b:1.700000001E9 b-c:1.700000002E9")),
        arguments("a b 1700000001000 / b c 1700000002000", "like times", List.of(UNIT)),
        arguments("a b 20200131 / b c 20211201", "like times", List.of(UNIT)),
        arguments("# u v time / a b 5 / b c 6", "'time'", List.of("a-b:5.0 b-c:6.0", UNIT)),
        arguments(
            "Regulator,Target / a,b / b,c",
            "could be a header",
            List.of(UNIT, "Regulator-Target:1.0 " + UNIT)),
        arguments("0,1 / a,b / b,c", "could be a header", List.of(UNIT, "0-1:1.0 " + UNIT)),
        arguments(
            "4 3 / 0 1 / 1 2 / 2 3",
            "numbers of vertices and edges",
            List.of("0-1:1.0 1-2:1.0 2-3:1.0", "0-1:1.0 1-2:1.0 2-3:1.0 3-4:1.0")),
        arguments(
            "4 / 4 / 0 1 / 1 2 / 2 3 / 3 0",
            "numbers of vertices and edges",
            List.of(SQUARE, SQUARE)),
        arguments(
            "3 3 / 0 1 .5 / 1 2 1 / 1 2 1", "numbers of vertices and edges", List.of(PATH, PATH)),
        arguments("from to weight / 1 0 1 0.5 / 2 1 2 2", "one field more", List.of(PATH)),
        arguments(":START_ID(A),:END_ID(B) / 1,2", "id spaces", List.of("1-~2:1.0", "1-2:1.0")),
        arguments(
            "1,2.0 / 2,3.0", "'2' and '2.0'", List.of("1-2:1.0 2-3:1.0", "1-2.0:1.0 2-3.0:1.0")),
        arguments("1,1e+05 / 1.0E5,3", "two spellings", List.of("1-100000:1.0 100000-3:1.0")),
        arguments(
            "src=1/part::0,3 / 2,4",
            "names of the folders",
            List.of("0-1:3.0 1-2:4.0", "0-3:1.0 2-4:1.0")),
        arguments(
            "shop=b/part::item,weight / a,0.5 / c,2", "names of the folders", List.of(NAMES)));
  }

  @ParameterizedTest
  @MethodSource("doubtful")
  void isAskedAboutAndEachAnswerGivesItsGraph(String text, String doubt, List<String> graphs) {
    BadInputException question = catchThrowableOfType(BadInputException.class, () -> read(text, 5));
    assertThat(TestReader.printed(question)).contains(doubt);
    List<List<String>> advice = TestReader.advice(question);
    assertThat(advice).hasSizeGreaterThanOrEqualTo(graphs.size());
    for (int i = 0; i < graphs.size(); i++) {
      assertThat(read(text, 5, advice.get(i).toArray(String[]::new)).spelled())
          .as(TestReader.printed(question))
          .isEqualTo(graphs.get(i));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ",a,b,c / a,0,1,0 / b,1,0,1 / c,0,1,0,7|format=matrix|matrix",
        ",a,b,c / a,0,1,0 / b,1,0,1|format=matrix|truncated",
        ",a,b,c / a,0,1,NA / b,1,0,1 / c,0,1,0||--empty-weight",
        ",a,b,c / a,1,-.2,.3 / b,-.2,1,.1 / c,.3,.1,1||negative",
        "a,b,a / 0,1,0 / 1,0,1 / 0,1,0|format=matrix|two columns have the label",
        "0,1,0,1 / 1,0,one,0 / 0,1,0,1 / 1,0,1,0||'one' is not a finite number",
        ",a,b,c,d,note / a,0,1,0,0,ok / b,1,0,1,0,ok / c,0,1,0,1,ok / d,0,0,1,0,ok||looks like a"
            + " matrix",
        "\"x,y / 0,1,2 / 1,0,3||quote is not closed",
        "Report,, / 1,2,3 / 2,3,4||--skip-lines 1",
        "a b c / b d||--format adjlist",
        ".5 .2 .9 .3 / .1 .4 .6 / .7 .8 / .2||half a matrix",
        "x 1 2 y 3 4 5|src-col=1+2|no numeric column is clearly the weight",
        "// a tree / digraph { / a -> b / }||DOT",
        "dl n=3 / data: / 0 1 0||UCINET",
        "a 2 / b {} / c {'weight': 2}||multiline",
        "1 2 7 5 8 / 2 1 7 / 3 4 1 5 1 6 2 / 4 3 1||weights or lengths"
      })
  void isRefusedWithTheCause(String text, String flag, String cause) {
    assertThatRefusal(() -> read(text, 5, flag == null ? "" : flag)).contains(cause);
  }

  @Test
  void aLikelierReadingThanTheOneTakenIsWarnedOf() {
    assertThat(read("0,1,7 / 1,0,7 / 7,7,0", 99, "format=csv").warnings())
        .singleElement()
        .asString()
        .contains("--format matrix");
    assertThat(read("g.adjlist::a b c / #d a", 99).warnings())
        .singleElement()
        .asString()
        .contains("--comments none");
    assertThat(read("a b {'cost': 3}", 99).warnings())
        .singleElement()
        .asString()
        .contains("'cost'");
  }

  @Test
  void aRefusalShowsTheRowsAndOffersNoReadingWithoutEvidence() {
    assertThatRefusal(() -> read("ann 7 x\u001b / bob 19 y", 99))
        .doesNotContain("Read it as")
        .endsWith("their columns:\n  [1]  [2]  [3]\n  ann  7    x?\n  bob  19   y");
  }

  @Test
  void manyCommentsMayComeFirst() {
    assertThat(read("# x / ".repeat(20_000) + "a b / b c", 1 << 20).spelled()).isEqualTo(UNIT);
  }
}
