package dev.gossamer.io.advice;

import static dev.gossamer.error.BadInputException.require;

import java.util.List;
import java.util.regex.Pattern;

/** The formats that users bring and that are not read, with a way to convert each. */
public final class OtherFormats {
  /** {@code mark} matches the start of a file, with a character for each byte. */
  private record Format(String name, Pattern mark, String conversion) {
    Format(String name, String mark, String conversion) {
      this(name, Pattern.compile(mark, Pattern.DOTALL), conversion);
    }
  }

  private static final String COMMENTS = "(?:\\s++|/\\*.*?\\*/|(?://|[#%])[^\\n\\r]*+)*+";
  private static final String BY_GEPHI = "open it in Gephi, and export an edge list or GraphML";

  private static final List<Format> FORMATS =
      List.of(
          new Format(
              "Graphviz's DOT",
              "(?i)"
                  + COMMENTS
                  + "(strict\\s++)?(di)?graph\\b[ \\t]*+(\"[^\"]*+\"|[\\w.]*+)\\s*+\\{",
              "convert it with networkx.write_graphml(networkx.nx_pydot.read_dot(path),"
                  + " 'graph.graphml')"),
          new Format(
              "GEXF",
              "\\s*+(<[?!][^>]*+>\\s*+)*+<gexf",
              "convert it with networkx.write_graphml(networkx.read_gexf(path), 'graph.graphml'),"
                  + " or export an edge list from Gephi"),
          new Format(
              "a web page in HTML",
              "(?i)\\s*+<(!doctype html|html)",
              "download the raw file, and not the page that shows it"),
          new Format(
              "XML, but not GraphML",
              "(?i)" + COMMENTS + "<(\\?xml|!doctype|graphml)",
              "export an edge list or GraphML from the program that wrote it"),
          new Format(
              "UCINET's DL",
              "(?i)"
                  + COMMENTS
                  + "dl([ \\t,]++n[rcm]?\\s*+=|[ \\t]*+[\\n\\r]\\s*+(n[rcm]?|format)\\s*+=)",
              BY_GEPHI),
          new Format("GUESS's GDF", "(?i)\\s*+nodedef>", BY_GEPHI),
          new Format("NetDraw's VNA", "(?i)\\s*+\\*(node|tie) (data|properties)", BY_GEPHI),
          new Format("Tulip's TLP", "\\s*+\\(tlp\\s", BY_GEPHI),
          new Format(
              "LEDA",
              COMMENTS + "LEDA\\.GRAPH\\s",
              "convert it with networkx.write_edgelist(networkx.read_leda(path), 'graph.txt',"
                  + " data=False)"),
          new Format(
              "graph6 or sparse6",
              ">>(graph|sparse)6<<",
              "load it with networkx.read_graph6 or read_sparse6, and save it with"
                  + " networkx.write_edgelist"),
          new Format(
              "a pointer of Git LFS",
              "version https://git-lfs",
              "fetch the file itself with git lfs pull"),
          new Format(
              "a MATLAB file",
              "MATLAB \\d\\.\\d MAT-file",
              "load it with scipy.io.loadmat, and save the matrix with scipy.sparse.save_npz"),
          new Format(
              "HDF5, as in .h5, .h5ad and .cool",
              "\\x89HDF\\r\\n",
              "load it with h5py or the library that wrote it, and save the matrix with"
                  + " scipy.sparse.save_npz"),
          new Format(
              "a Hi-C matrix of Juicer", "HIC\\x00", "export its contacts as text with straw"),
          new Format(
              "a Python pickle",
              "\\x80[\\x02-\\x05]",
              "load it in Python if you trust it, and pass the graph to gossamer.sparsify"),
          new Format(
              "data of R, as in .rds and .RData",
              "(RD[AX]\\d\\n)?X\\n\\x00\\x00\\x00",
              "load it in R, and save the edges with write.csv"),
          new Format(
              "a graph of graph-tool",
              "\\xe2\\x9b\\xbe gt",
              "load it with graph_tool.load_graph, and save it as GraphML"),
          new Format(
              "an SQLite database",
              "SQLite format 3\\x00",
              "export the table of edges with sqlite3 -csv -header"),
          new Format(
              "Arrow or Feather",
              "ARROW1\\x00|FEA1\\x00",
              "convert it with pandas.read_feather(path).to_parquet('edges.parquet')"),
          new Format(
              "a document of an unknown kind",
              "(?i)"
                  + COMMENTS
                  + "((di)?graph\\b[^,;\t\\n"
                  + "\\r"
                  + "]*[\\[{]|graph|creator \"[^\\n"
                  + "\\r"
                  + "]*|\\[|\\[?[ \\t]*\\{([ \\t]*\"[^\\n"
                  + "\\r"
                  + "]*)?|dl)[ \\t]*+[\\n"
                  + "\\r"
                  + "]",
              "export an edge list or GraphML"),
          new Format(
              "Avro", "Obj\\x01", "load it with Spark's avro source, and save it as Parquet"));

  private OtherFormats() {}

  /** Refuses a file that starts as one of the formats does. */
  public static void refuse(String start) {
    for (Format format : FORMATS) {
      require(
          !format.mark.matcher(start).lookingAt(),
          "this is %s, which cannot be read: %s",
          format.name,
          format.conversion);
    }
  }
}
