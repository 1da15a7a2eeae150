package dev.gossamer.io.format;

import static dev.gossamer.io.TestReader.assertThatRefusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.gossamer.error.FrontEnd;
import dev.gossamer.io.ByteRange;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.TestReader;
import dev.gossamer.io.archive.StoredFile;
import dev.gossamer.io.row.RowBatch;
import dev.gossamer.io.split.SplitReader;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** In the cases, a slash with blanks around it is a line end. */
public class LineParserTest {
  private static final String PATH = "1-2:0.5 2-3:2.0";
  private static final String NAMES = "a-b:0.5 b-c:2.0";
  private static final String UNIT = "1-2:1.0 2-3:1.0";

  private static String lines(String text) {
    return text.replace(" / ", "\n");
  }

  public static Stream<Arguments> readable() {
    return Stream.of(
        arguments("# SNAP / # FromNodeId\tToNodeId / 1\t2 / 2\t3 / 3\t2 / 3\t3", "", UNIT),
        arguments("% sym positive / % 3 3 3 / 1 2  0.25 99 / 1 2  0.25 100 / 2 3 2 101", "", PATH),
        arguments("1 2\t0.5 / 2 3\t2", "", PATH),
        arguments("1 2 0.5 # note / 2 3 2e0", "", PATH),
        arguments("1 2 0,5 / 2 3 2", "", PATH),
        arguments("1, 2, .5 / 2,\t3,\t+2.", "", PATH),
        arguments("1|2|0.5 / 2|3|2", "", PATH),
        arguments("1 2 4.9e-324 / 2 3 1e308", "", "1-2:4.9E-324 2-3:1.0E308"),
        arguments("gi|1 gi|2 3", "", "gi|1-gi|2:3.0"),
        arguments("id1,id2 / 1,2 / 2,3", "", UNIT),
        arguments("Weight,Target,Source / 0.5,b,a / 2,c,b", "", NAMES),
        arguments("# weight,src,dst / 0.5,1,2 / 2,2,3", "", PATH),
        arguments(
            "Source,Target,Type,Id,Label,timeset,Weight / a,b,Undirected,0,,,0.5 /"
                + " b,c,Undirected,1,,,2",
            "",
            NAMES),
        arguments(",u,v,weight / 0,a,b,0.5 / 1,b,c,2", "", NAMES),
        arguments(
            "\"Category\",\" (from)\",\" (to)\",\" (weight)\" / x,a,b,0.5 / y,b,c,2", "", NAMES),
        arguments(
            "Flows in 2024;; / ;; / from;to;value; / a ; b ; 0,5; /  / \"b\";\"c\";2;", "", NAMES),
        arguments("sep=; / src;dst;weight / a;b;1.234,5 / b;c;1,250", "", "a-b:1234.5 b-c:1.25"),
        arguments("src,dst,weight / a,b,0.5 / src,dst,weight / b,c,2", "", NAMES),
        arguments("src,dst,kind / 1,2,friend / 2,3,foe", "", UNIT),
        arguments(
            "protein1 protein2 fusion score / a b 1 0.5 / b c 1 2", "weight-col=SCORE", NAMES),
        arguments("x 1 2 0.5 / y 2 3 2", "src-col=2,dst-col=3,weight-col=4", PATH),
        arguments("node1,node2 / node2,node3", "", "node1-node2:1.0 node2-node3:1.0"),
        arguments("person,friend / a,b", "header=yes", "a-b:1.0"),
        arguments("from,to / to,be", "header=no", "be-to:1.0 from-to:1.0"),
        arguments("1 2 -7 / 2 3 x", "unweighted=yes", UNIT),
        arguments("a,b,\"1,234\"", "decimal=point", "a-b:1234.0"),
        arguments("a;b;1.234", "decimal=comma", "a-b:1234.0"),
        arguments("a,b, / b,c,2", "empty-weight=0.5", NAMES),
        arguments("1 2 0.5 / 1 3 oops / 1 4 -1 / 2 3 2", "on-bad-row=skip", PATH),
        arguments(
            "007 7 1 / C# 9223372036854775807 2 / -5 \u22125 3 / 9223372036854775808 -0 4",
            "",
            "-0-9223372036854775808:4.0 -5-\u22125:3.0 007-7:1.0 9223372036854775807-C#:2.0"),
        arguments("src,dst / #java,#scala / # a comment", "", "#java-#scala:1.0"),
        arguments("#java #scala", "comments=none", "#java-#scala:1.0"),
        arguments("1 2 / -1 3 / 2 3", "comments=-", UNIT),
        arguments("src,dst,weight / \"a,\"\"1\"\"\",\" b;\",1", "", " b;-a,\"1\":1.0"),
        arguments(
            "1 2 {'weight': 0.5, 'colour': 'red'} / 2 3 {'weight': np.float64(2.0)} / 3 4 {}",
            "",
            PATH + " 3-4:1.0"),
        arguments("1 1 3 / 1 2 4 / 2 1 5", "bipartite=yes", "1-~1:3.0 1-~2:4.0 2-~1:5.0"),
        arguments(
            "%MatrixMarket matrix coordinate pattern symmetric / % note / 3 3 3 / 1 1 / 2 1 / 3 2",
            "", UNIT),
        arguments(
            "%%MatrixMarket matrix coordinate real general / 3 3 3 / 1 2 .5 / 3 2 2 / 1 3 0",
            "", PATH),
        arguments(
            "%%MatrixMarket matrix coordinate real symmetric / 3 3 5 / 1 1 .5 / 2 1 -.5 / 2 2 2.5 /"
                + " 3 2 -2 / 3 3 2",
            "", PATH),
        arguments(
            "%%MatrixMarket matrix array real symmetric / 3 3 / 0 / .5 / 0 / 0 / 2 / 0", "", PATH),
        arguments(
            "%%MatrixMarket matrix coordinate integer general / 1 2 1 / 1 2 7",
            "bipartite=yes", "1-~2:7.0"),
        arguments("c roads \"in Rome / p sp 3 3 / a 1 2 0.5 / a 2 1 0.5 / c x / a 2 3 2", "", PATH),
        arguments("p edge 3 2 / e 1 2 / e 2 3", "", UNIT),
        arguments("% METIS / 4 2 1 / 2 5 / 1 5 3 2 / 2 2 /  / ", "", "1-2:5.0 2-3:2.0"),
        arguments("3 2 / 2 / 1 3 / 2", "", UNIT),
        arguments("3 3 / 2 3 / 1 3 / 1 2", "", "1-2:1.0 1-3:1.0 2-3:1.0"),
        arguments("3 2 11 / 9 2 5 / 9 1 5 3 2 / 9 2 2", "", "1-2:5.0 2-3:2.0"),
        arguments("3 1 / 2 3 / 1 2", "", "1-2:1.0 1-3:1.0 2-3:1.0"),
        arguments(
            "*Network x / *Vertices 3 / 1 \"a\" 0.1 0.2 / 2 b / 3 \"c\" / *Arcs / 1 2 0.5 c Blue /"
                + " *Edges / 2 3 2",
            "",
            NAMES),
        arguments("*vertices 3 / *edgeslist / 2 1 3", "", UNIT),
        arguments("*vertices 3 / *edgeslist / 2 1 3 / 1 2", "", UNIT),
        arguments("*Vertices 3 / 1 a / 2 a / *Edges / 1 2 .25 / 2 1 .25 / 2 3 2", "", PATH),
        arguments("*Vertices 3 / 1 3 / *Edges / 1 2 / 2 1 / 2 3", "symmetrize=max", UNIT),
        arguments("*Vertices 3 1 / *Edges / 1 2 / 3 1", "bipartite=yes", "1-~2:1.0 1-~3:1.0"),
        arguments("% sym positive / 1 2 .25 / 2 1 .25 / 2 3 2", "", PATH),
        arguments("Source,Target,Type / 1,2,Undirected / 2,1,undirected", "", "1-2:2.0"),
        arguments("*Vertices 3 / *Matrix / 0 0.5 0 / 0 0 2 / 0 0 0", "", PATH));
  }

  @ParameterizedTest
  @MethodSource("readable")
  void readsWholeAndInPieces(String text, String flags, String edges) {
    for (int range : new int[] {1, 7, 1000}) {
      assertThat(
              TestReader.read("graph", lines(text).getBytes(UTF_8), range, flags.split(",", -1))
                  .spelled())
          .isEqualTo(edges);
    }
  }

  public static Stream<Arguments> refused() {
    return Stream.of(
        arguments(
            "1 2 1 / 2 3 -4 / 3 4 1",
            "graph, line 2 (byte 6): in '2 3 -4', the weight -4.0 is negative"),
        arguments("1 2 abc / 2 3 1 / 3 4 1", "line 1"),
        arguments("a b NaN / c d 1", "'NaN' is not a finite number"),
        arguments("1 2 1 / 2 3 1e999", "not a finite number"),
        arguments("1 2 1 / 2 3 5f", "'5f' is not a finite number"),
        arguments("1 2 1 / 2 3 0x1p3", "not a finite number"),
        arguments("1 2 1 / 3 / 4 5 1", "a vertex id is missing"),
        arguments("src,dst,weight / a,b, / b,c,1", "--empty-weight"),
        arguments("src,dst,weight / a,b,\"1,234\"", "--decimal"),
        arguments("src;dst;weight / a;b;1.234 / b;c;7", "--decimal"),
        arguments("src,dst,weight / a,b,1,5", "4 fields where the table has 3"),
        arguments("src,dst / \"a,b / c,d / d,e", "quote is not closed"),
        arguments("src,dst,year,cost / a,b,2020,1", "'year', 'cost' with --weight-col"),
        arguments("src,dst,value,count / a,b,2,1", "'value', 'count'"),
        arguments("target,weight / a,0.5", "--src-col"),
        arguments("% bip unweighted / 1 1", "--bipartite"),
        arguments("%%MatrixMarket matrix coordinate real general / 2 3 1 / 1 2 1", "--bipartite"),
        arguments(
            "%%MatrixMarket matrix coordinate real general / 3 3 2 / 1 2 1",
            "declares 2 entries but holds 1"),
        arguments(
            "%%MatrixMarket matrix coordinate real general / 3 3 1 / 1 4 1",
            "not a vertex number from 1 to 3"),
        arguments(
            "%%MatrixMarket matrix coordinate real general / 2 2 3 / 1 1 1 / 2 2 1 / 1 2 -1",
            "is negative"),
        arguments(
            "%%MatrixMarket matrix coordinate real symmetric / 2 2 2 / 1 1 1 / 2 1 -1",
            "is negative"),
        arguments("%%MatrixMarket matrix coordinate complex general / 2 2 1 / 1 2 1 1", "complex"),
        arguments("p sp 3 2 / a 1 2 1", "truncated"),
        arguments("4 4 / 2 3 4 / 1 3", "truncated"),
        arguments("<?xml version=\"1.0\"?> / <gexf>", "export an edge list"),
        arguments("\u007fELF\2\1\1\0\0", "binary"),
        arguments("PK\3\4abcdef", "zip data is truncated"));
  }

  @ParameterizedTest
  @MethodSource("refused")
  void refusesWithTheCause(String text, String cause) {
    for (int range : new int[] {3, 1000}) {
      assertThatRefusal(() -> TestReader.read("graph", lines(text).getBytes(UTF_8), range))
          .contains(cause);
    }
  }

  @Test
  void doubtsAreWarnedOf() {
    assertThat(TestReader.read("1 2 1\n2 1 3").warnings())
        .singleElement()
        .asString()
        .contains("1 pair", "--symmetrize");
    assertThat(TestReader.read("#a b 1\nb c 1").warnings())
        .singleElement()
        .asString()
        .contains("--comments none");
    assertThat(TestReader.read("1 2 1\n2 3 x\n3 4 1", "on-bad-row=skip").warnings())
        .singleElement()
        .asString()
        .contains("1 bad row", "line 2");
    assertThatRefusal(() -> TestReader.read("1 2\n1 2", "duplicates=error"))
        .contains("'1' and '2'");
  }

  @Test
  void codePagesAreWindows1252UnlessNamed() {
    TestReader western =
        TestReader.read("graph", "Zo\u00eb,\u20ac".getBytes(Charset.forName("windows-1252")), 99);
    assertThat(western.spelled()).isEqualTo("Zo\u00eb-\u20ac:1.0");
    assertThat(western.warnings()).singleElement().asString().contains("--encoding");
    assertThat(
            TestReader.read(
                    "graph",
                    "\u0416,b".getBytes(Charset.forName("windows-1251")),
                    99,
                    "encoding=cp1251")
                .spelled())
        .isEqualTo("b-\u0416:1.0");
  }

  @Test
  void aLineWithoutEndIsRefusedAtTheLimit() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return '7';
          }

          @Override
          public int read(byte[] buffer, int from, int length) {
            Arrays.fill(buffer, from, from + length, (byte) '7');
            return length;
          }
        };
    RowBatch batch =
        new SplitReader(
                new StoredFile("graph", at -> endless, Long.MAX_VALUE, Map.of()),
                ByteRange.WHOLE,
                ReadOptions.DEFAULTS)
            .next();
    assertThat(batch.summary().stats().fatal().reason().render(FrontEnd.JAVA)).contains("16 MiB");
  }
}
