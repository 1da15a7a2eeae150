package dev.gossamer.io.document;

import static dev.gossamer.io.TestReader.assertThatRefusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.gossamer.io.TestReader;
import dev.gossamer.io.archive.Packers;
import dev.gossamer.truth.TestGraph;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** GraphML, GML, JSON and npz. In the cases, an apostrophe is a double quote. */
public class DocumentRowsTest {
  private static final String NAMES = "a-b:0.5 b-c:2.0";
  private static final String UNIT = "a-b:1.0 b-c:1.0";
  private static final String EDGES =
      "<edge source='a' target='b'><data key='k'> 0.5 </data></edge><edge source='b' target='c'/>";

  private static String graphMl(String keys, String content) {
    return "<?xml version='1.0'?><!-- x --><graphml xmlns='http://graphml.graphdrawing.org/xmlns'>"
        + keys
        + "<graph edgedefault='undirected'>"
        + content
        + "</graph></graphml>";
  }

  private static Arguments given(String text, Object... more) {
    return arguments(
        Stream.concat(Stream.of(text.replace('\'', '"')), Arrays.stream(more)).toArray());
  }

  private static String read(String text, String... flags) {
    return TestReader.read(
            "graph", text.replace(" / ", "\n").getBytes(UTF_8), 1 + text.length() / 3, flags)
        .spelled();
  }

  public static Stream<Arguments> readable() {
    String weight = "<key id='k' for='edge' attr.name='Weight'><default>2</default></key>";
    return Stream.of(
        given(graphMl(weight, EDGES), "", NAMES),
        given(graphMl(weight, EDGES), "symmetrize=mean", NAMES),
        given(
            graphMl("<key id='k' attr.name='km'/>", EDGES), "weight-col=km,empty-weight=2", NAMES),
        given(
            graphMl(
                weight,
                "<node id='n'><data key='x'><edge/></data><graph>" + EDGES + "</graph></node>"),
            "",
            NAMES),
        given(
            graphMl(
                "<key id='k' attr.name='from'/>",
                "<edge source='&lt;a' target='b'><data key='k'>z</data></edge>"),
            "",
            "<a-b:1.0"),
        given(
            "<!DOCTYPE graphml SYSTEM 'absent.dtd'><graphml><graph><edge source='a' target='b'"
                + " weight='3'/></graph></graphml>",
            "",
            "a-b:3.0"),
        given(
            "Creator 'x [' / Version 1 / graph / [ # note / edge [ source 1 target 2 value .5"
                + " graphics [ width 9 ] ] node [ id 1 label 'a' ] node [ id 2 label 'b' ] node ["
                + " id 3 label 'c' ] edge [ id 7 source 2 target 3 value 2 ] ]",
            "symmetrize=mean",
            NAMES),
        given(
            "graph [ node [ id 1 label 'x' ] node [ id 2 label 'x' ] edge [ source 1 target 2 key 0"
                + " ] ]",
            "",
            "1-2:1.0"),
        given(
            "graph[directed 1 node[id 0 name '&quot;'] node[id 1 name 'Zo&#235;'] edge[source 0"
                + " target 1]]",
            "symmetrize=mean",
            "\"-Zo\u00eb:0.5"),
        given(
            "\ufeff[{'from':'a','to':'b','value':'0.5'}, /"
                + " {'to':'c','from':'b','value':2,'tags':[1]}]",
            "",
            NAMES),
        given("{'src':'a','dst':'b'} / {'src':'b','dst':'c'}", "", UNIT),
        given(
            "// saved today / [{'src':9223372036854775807,'dst':'007'}]",
            "",
            "007-9223372036854775807:1.0"),
        given(
            "{'links':[{'source':0,'target':1,'value':0.5},{'source':1,'target':2,'value':2}],'nodes':[{'name':'a'},{'name':'b'},{'name':'c'}]}",
            "",
            NAMES),
        given(
            "{'nodes':[{'id':1,'name':'x'},{'id':0,'name':'y'}],'edges':[{'source':0,'target':1,'key':0,'weight':4}],'directed':false}",
            "symmetrize=mean",
            "0-1:4.0"),
        given(
            "{'data':[],'elements':{'nodes':[{'data':{'id':'a'}}],'edges':[{'data':{'source':'a','target':'b'}},{'data':{'source':'b','target':'c'}}]}}",
            "",
            UNIT),
        given(
            "{'graph':{'edges':[{'source':{'id':'a'},'target':{'id':'b'},'attributes':{'weight':3}}]}}",
            "",
            "a-b:3.0"),
        given("{'links':[{'source':[0,0],'target':[0,1]}]}", "", "(0, 0)-(0, 1):1.0"),
        given("{'edges':[['a','b',{'weight':0.5}],['b','c',{'weight':2}]]}", "", NAMES),
        given("[['a','b',0.5],['b','c',2]]", "src-col=1,dst-col=2,weight-col=3", NAMES),
        given(
            graphMl("", "<edge source='a' target='b'/><edge source='b' target='a'/>"),
            "",
            "a-b:2.0"),
        given(
            graphMl(
                "<key id='s' for='node' attr.name='bipartite'><default>0</default></key>",
                "<node id='a'/><node id='b'><data key='s'>1</data></node><node id='c'/>" + EDGES),
            "bipartite=yes,unweighted=yes",
            "a-~b:1.0 c-~b:1.0"),
        given(
            "graph [ node [ id 1 label 'a' type 1 ] node [ id 2 label 'b' type 0 ] edge [ source 1"
                + " target 2 ] edge [ source 2 target 1 ] ]",
            "bipartite=yes",
            "b-~a:2.0"),
        given(
            "graph [ node [ id 1 type 1 ] node [ id 2 type 0 ] node [ id 3 type 1 ] edge [ source 1"
                + " target 2 ] edge [ source 1 target 3 ] ]",
            "bipartite=yes",
            "1-~2:1.0 1-~3:1.0"),
        given(
            "{'nodes':[{'name':'a','bipartite':'top'},{'name':'b','bipartite':'low'},{'name':'c','bipartite':'top'}],'links':[{'source':0,'target':1},{'source':1,'target':2}]}",
            "bipartite=yes",
            "a-~b:1.0 c-~b:1.0"),
        given("[a] [b] / [b] [c]", "", "[a]-[b]:1.0 [b]-[c]:1.0"));
  }

  @ParameterizedTest
  @MethodSource("readable")
  void isRead(String text, String flags, String edges) {
    assertThat(read(text, flags.split(",", -1))).isEqualTo(edges);
  }

  public static Stream<Arguments> refused() {
    return Stream.of(
        given(graphMl("<key id='k' attr.name='km'/>", EDGES), "--weight-col km"),
        given(graphMl("<key id='k' attr.name='weight'/>", EDGES), "--empty-weight"),
        given(graphMl("<graph/>", EDGES), "several graphs"),
        given(graphMl("", "<hyperedge/>"), "hyperedges"),
        given("<graphml><graph> / <edge source='a' target='b'/>", "truncated or damaged at line 2"),
        given(
            "<!DOCTYPE graphml [<!ENTITY e 'b'>]><graphml><graph><edge source='a'"
                + " target='&e;'/></graph></graphml>",
            "entities"),
        given("graph [ edge [ source 1 target 2 ]", "ends early"),
        given("graph [ node [ id 1 label 'a' ] / edge [ source 1 target 2 ] ]", "line 2"),
        given("<!DOCTYPE graphml [\13]><graphml/>", "DOCTYPE"),
        given("graph [ ] graph [ ]", "several graphs"),
        given("[{'src':1,'dst':2},{'src':2,'dst':3,'weight':5}]", "--empty-weight"),
        given("[{'src':1,'dst':2,'weight':NaN}]", "not a finite number"),
        given("[{'src':1,'dst':2.0},{'src':2,'dst':3.0}]", "--ids numbers"),
        given("[{'when':'x','who':'a','whom':'b'}]", "--src-col"),
        given("[{'src':1,'dst':2},", "truncated"),
        given("{'src':{'0':1},'dst':{'0':2}}", "orient='records'"),
        given("[[0,1,0],[1,0,1],[0,1,0]]", "could be a matrix"),
        given("{'graphs':[{'edges':[]},{'edges':[]}]}", "several graphs"));
  }

  @ParameterizedTest
  @MethodSource("refused")
  void isRefusedWithTheCause(String text, String cause) {
    assertThatRefusal(() -> read(text)).contains(cause);
  }

  @ParameterizedTest
  @CsvSource({"<graphml>,<a>,<a b=\"", "graph [ ,a [ ,a \"", "[{\"a\":,[,\""})
  void nestingAndValuesHaveLimits(String start, String level, String value) {
    assertThatRefusal(() -> read(start + " " + (level + " ").repeat(200))).contains("100 levels");
    assertThatRefusal(() -> read(start + " " + value + "x".repeat(17 << 20))).contains("16 MiB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ISO-8859-1", "UTF-16"})
  void xmlIsInTheEncodingThatItDeclares(String charset) {
    String text =
        graphMl("", "<edge source='a' target='\u00e9'/>")
            .replace("'1.0'", "'1.0' encoding='" + charset + "'");
    assertThat(TestReader.read("graph", text.getBytes(Charset.forName(charset)), 99).spelled())
        .isEqualTo("a-\u00e9:1.0");
  }

  @ParameterizedTest
  @CsvSource({"csr,<f8", "csc,>f4", "coo,<i8", "csr,|u1"})
  void sparseMatricesAreRead(String form, String type) {
    byte[] file = NpzWriter.of(form, type, TestGraph.empty().add(0, 3, 200).add(1, 3, 2));
    assertThat(TestReader.read("graph", file, 200).spelled()).isEqualTo("0-3:200.0 1-3:2.0");
    assertThat(TestReader.read("graph", file, 200, "bipartite=yes").spelled())
        .isEqualTo("0-~3:200.0 1-~3:2.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<f8|(3, 3)|False|1 .5 0 0 1 2 0 0 NaN||0-1:0.5 1-2:2.0",
        ">f4|(2, 3)|True|0 5 7 0 0 0|format=matrix,bipartite=yes|0-~1:7.0 1-~0:5.0",
        "<i8|(4, 2)|False|1 2 2 3 3 4 4 5||1-2:1.0 2-3:1.0 3-4:1.0 4-5:1.0",
        "<i4|(4, 2)|True|1 2 3 4 2 3 4 5||1-2:1.0 2-3:1.0 3-4:1.0 4-5:1.0",
        "<i4|(2, 4)|False|1 2 3 4 2 3 4 5||1-2:1.0 2-3:1.0 3-4:1.0 4-5:1.0",
        "<i4|(2, 4)|True|1 2 2 3 3 4 4 5||1-2:1.0 2-3:1.0 3-4:1.0 4-5:1.0",
        "<f8|(4, 3)|False|1 2 .5 2 3 2 3 4 1 4 5 1||1-2:0.5 2-3:2.0 3-4:1.0 4-5:1.0",
        "<i8|(2, 2)|False|0 1 2 3||two ways",
        "<i8|(4, 2)|False|1 2 2 3 3 4 4 5|bipartite=yes|two ways",
        "<f8|(4, 2)|False|1 2.5 2 3 3 4 4 5||no whole number",
        "<f8|(4, 4)|False|1 2||truncated",
        "<f8|(1, 1, 1)|False|1||two dimensions"
      })
  void denseArraysAreReadAloneAndInAnNpz(
      String type, String shape, String byColumns, String values, String flags, String expected) {
    byte[] array =
        NpzWriter.numbers(
            type,
            shape,
            byColumns,
            Arrays.stream(values.split(" ", -1)).mapToDouble(Double::parseDouble).toArray());
    byte[] npz =
        Packers.archive(
            "zip", Map.of("g.npy", array, "y.npy", NpzWriter.numbers("<i8", DoubleStream.of(1))));
    for (byte[] file : List.of(array, npz)) {
      String[] all =
          ((flags == null ? "" : flags) + (file == npz ? ",member=g" : "")).split(",", -1);
      if (expected.contains(":")) {
        assertThat(TestReader.read("graph", file, 50, all).spelled()).isEqualTo(expected);
      } else {
        assertThatRefusal(() -> TestReader.read("graph", file, 50, all)).contains(expected);
      }
    }
  }

  @Test
  void aSparseMatrixThatDoesNotAddUpIsRefused() {
    Map<String, double[]> faults =
        Map.of(
            "indices.npy",
            new double[] {1, 3},
            "indptr.npy",
            new double[] {0, 2, 1, 2},
            "data.npy",
            new double[] {1});
    faults.forEach(
        (name, values) -> {
          Map<String, byte[]> arrays = NpzWriter.arrays("csr", "<f8", TestGraph.path(3));
          arrays.put(name, NpzWriter.numbers("<i4", Arrays.stream(values)));
          assertThatRefusal(() -> TestReader.read("graph", Packers.archive("zip", arrays), 9999))
              .contains("damaged");
        });
    assertThatRefusal(
            () -> TestReader.read("graph", NpzWriter.of("dia", "<f8", TestGraph.path(3)), 9999))
        .contains("tocsr()");
  }
}
